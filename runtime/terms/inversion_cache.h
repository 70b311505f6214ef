// Remembers how ground nodes were abstracted over a pattern, from one equation to the next.
//
// Under a `pi`, each step of a proof mentions much the same terms, and each is abstracted over the
// same eigenvariables. Without this, every step would copy them again.
#pragma once

#include <array>
#include <vector>

#include "runtime/terms/heap.h"
#include "runtime/terms/memo.h"

namespace lfc::runtime {

/// Entries may be lost at any time: a node has only one place, by its address.
class InversionCache {
public:
  explicit InversionCache(Heap &heap) : heap_(heap) {}

  /// What follows is about a variable of `level` that is applied to `atoms`.
  void select(Level level, Cells atoms);

  const Cell *find(Cell node, uint32_t depth) const {
    const Entry &entry = entries_[node.address() % kEntryCount];
    const bool matches = entry.stamp == stamp_ && entry.key == Memo::keyOf(node, depth);
    return matches ? &entry.result : nullptr;
  }

  /// Requires: `result` is a new node, and ground.
  void insert(Cell node, uint32_t depth, Cell result) {
    entries_[node.address() % kEntryCount] = {stamp_, Memo::keyOf(node, depth), result};
    log_.push_back({node.address(), heap_.top()});
  }

private:
  static constexpr size_t kEntryCount = 4093; // a prime, as nodes tend to lie at even distances

  struct Entry {
    uint64_t stamp; // of the pattern
    uint64_t key;
    Cell result;
  };

  struct Insertion {
    Address node;
    Address heapTop; // the entry holds until backtracking goes below this
  };

  struct RecentPattern {
    uint64_t stamp = 0; // none
    Level level = 0;
    std::vector<Cell> atoms;
  };

  void forgetUndone();

  Heap &heap_;
  std::vector<Entry> entries_;
  std::vector<Insertion> log_;
  std::array<RecentPattern, 4> recent_; // the latest first
  uint64_t stamp_ = 0;
  uint64_t lastStamp_ = 0;
};

} // namespace lfc::runtime
