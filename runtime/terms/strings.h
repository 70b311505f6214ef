// The texts of string cells. Each is stored once, so equal strings are equal cells.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/terms/cell.h"

namespace lfc::runtime {

class Strings {
public:
  Cell intern(std::string text);
  const std::string &textOf(Cell string) const;

  size_t count() const { return texts_.size(); }
  size_t bytesInUse() const { return bytes_; }

  /// The strings so far belong to the code, and are never freed.
  void pin() { pinned_ = texts_.size(); }

  /// Frees the others, except those whose numbers are set in `live`.
  void sweep(const std::vector<bool> &live);

private:
  std::unordered_map<std::string, uint32_t> numbers_;
  std::vector<const std::string *> texts_; // the keys above, by number; null if free
  std::vector<uint32_t> free_;
  size_t pinned_ = 0;
  size_t bytes_ = 0;
};

} // namespace lfc::runtime
