// A hash table for one traversal at a time: clearing it takes constant time.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "runtime/terms/cell.h"

namespace lfc::runtime {

/// A traversal that has met this many nodes starts to remember them. Small terms never pay for
/// hashing, and a term with much sharing costs its size as a graph, not as a tree.
inline constexpr uint64_t kNodesBeforeMemo = 2048;

class Memo {
public:
  static uint64_t keyOf(Cell node, uint32_t other) {
    return uint64_t(other) << 32 | node.address();
  }

  void clear() {
    ++epoch_;
    count_ = 0;
  }

  const Cell *find(uint64_t key) const {
    const Slot &slot = slots_[placeOf(key)];
    return slot.epoch == epoch_ ? &slot.value : nullptr;
  }

  /// False, and no change, if the key is there already.
  bool insert(uint64_t key, Cell value = {}) {
    Slot &slot = slots_[placeOf(key)];
    if (slot.epoch == epoch_)
      return false;
    slot = {key, epoch_, value};
    if (++count_ * 4 > slots_.size() * 2)
      grow();
    return true;
  }

  /// Adds the key if need be, with a cell whose value is 0. Lasts until the next key is added.
  Cell &operator[](uint64_t key) {
    if (Slot &slot = slots_[placeOf(key)]; slot.epoch == epoch_)
      return slot.value;
    insert(key, Cell::integer(0));
    return slots_[placeOf(key)].value;
  }

private:
  struct Slot {
    uint64_t key;
    uint64_t epoch;
    Cell value;
  };

  size_t placeOf(uint64_t key) const {
    size_t place = key * 0x9e3779b97f4a7c15 >> shift_;
    while (slots_[place].epoch == epoch_ && slots_[place].key != key)
      place = (place + 1) & (slots_.size() - 1);
    return place;
  }

  [[gnu::noinline]] void grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(slots_.size() * 2));
    --shift_;
    for (const Slot &slot : old)
      if (slot.epoch == epoch_)
        slots_[placeOf(slot.key)] = slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  unsigned shift_ = 64 - 6;
  uint64_t epoch_ = 1;
  size_t count_ = 0;
};

} // namespace lfc::runtime
