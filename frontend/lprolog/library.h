// Finds the files of modules as Teyjus does, and parses each once.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontend/lprolog/errors.h"
#include "frontend/lprolog/syntax.h"

namespace lfc::lprolog {

class Library {
public:
  /// `searchPath` lists folders between colons, like TJPATH.
  Library(source::Files &files, Diagnostics &diagnostics, std::string_view searchPath);

  /// Where a file is: relative to the current folder, or else in the first folder that has it.
  std::optional<std::string> find(const std::string &file) const;

  /// `stem` is a module's name, perhaps after a folder. If the file is missing or has errors,
  /// reports that once and returns null.
  const Unit *load(const Name &stem, UnitKind kind);

  /// Makes `text` the signature of a module, whatever files there are.
  void supplySignature(const std::string &module, std::string text);

  Diagnostics &diagnostics() const { return diagnostics_; }

private:
  std::optional<source::FileId> read(const std::string &file, Span mention);
  std::optional<Unit> parse(source::FileId file, UnitKind kind, std::string_view stem);

  source::Files &files_;
  Diagnostics &diagnostics_;
  std::vector<std::string> folders_;
  std::map<std::string, std::optional<Unit>> units_;
};

/// The files that are being read, each for the one before it.
class Chain {
public:
  explicit Chain(Diagnostics &diagnostics) : diagnostics_(diagnostics) {}

  /// Reports a cycle, or a chain too long to follow, and then returns false.
  bool enter(const Name &name);
  void leave() { names_.pop_back(); }

private:
  Diagnostics &diagnostics_;
  std::vector<std::string_view> names_;
};

} // namespace lfc::lprolog
