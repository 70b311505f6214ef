// Finds code by a small key, such as the number of a constant.
#pragma once

#include <bit>
#include <vector>

#include "runtime/code/op.h"

namespace lfc::runtime {

/// Constants that are declared together have consecutive numbers, so the low bits hash well.
class JumpTable {
public:
  JumpTable() : JumpTable(0) {}
  explicit JumpTable(size_t capacity)
      : slots_(std::bit_ceil(2 * capacity + 1)), mask_(uint32_t(slots_.size() - 1)) {}

  /// Of two entries for one key, the first holds.
  void add(uint32_t key, const Op *target) {
    Slot &slot = slots_[placeOf(key)];
    if (slot.target == nullptr)
      slot = {key, target};
  }

  template <class Function> void retarget(Function newTarget) {
    for (Slot &slot : slots_)
      if (slot.target != nullptr)
        slot.target = newTarget(slot.target);
  }

  template <class Action> void forEach(Action act) const {
    for (const Slot &slot : slots_)
      if (slot.target != nullptr)
        act(slot.key, slot.target);
  }

  /// Null if the key has no entry.
  const Op *find(uint32_t key) const { return slots_[placeOf(key)].target; }

private:
  struct Slot {
    uint32_t key = ~0U;
    const Op *target = nullptr;
  };

  uint32_t placeOf(uint32_t key) const {
    uint32_t place = key & mask_;
    while (slots_[place].key != key && slots_[place].target != nullptr)
      [[unlikely]] place = (place + 1) & mask_;
    return place;
  }

  std::vector<Slot> slots_;
  uint32_t mask_;
};

} // namespace lfc::runtime
