// Writes types as a declaration has them.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "ir/signature.h"

namespace lfc::lprolog {

/// Variables are named A, B, ... as they first occur in all that one printer prints.
class TypePrinter {
public:
  /// `kindNames`, if given, replace those of the signature.
  explicit TypePrinter(const ir::Signature &signature,
                       const std::vector<std::string> *kindNames = nullptr)
      : signature_(signature), kindNames_(kindNames) {}

  std::string print(const ir::Term *type);

private:
  enum class Place : uint8_t { Alone, BeforeArrow, Argument };

  void append(const ir::Term *type, Place place, std::string &text);

  const ir::Signature &signature_;
  const std::vector<std::string> *kindNames_;
  std::unordered_map<const ir::Term *, size_t> variables_;
};

} // namespace lfc::lprolog
