// The numbers under which a program sees its unbound variables printed, as in `_12`.
#pragma once

#include <optional>
#include <unordered_map>

#include "runtime/terms/cell.h"

namespace lfc::runtime {

/// A variable keeps its number when the heap moves, and no other gets it while the variable lives.
class VariableNumbers {
public:
  uint64_t numberOf(Address variable) {
    const uint64_t number = numbers_.try_emplace(variable, base_ + variable).first->second;
    unused_ = std::max(unused_, number + 1);
    return number;
  }

  /// `move` gives a variable's new address, or nothing if it is dead.
  template <class Move> void relocate(Move move) {
    std::unordered_map<Address, uint64_t> moved;
    for (const auto &[address, number] : numbers_)
      if (const std::optional<Address> to = move(address))
        moved.emplace(*to, number);
    numbers_ = std::move(moved);
    base_ = unused_;
  }

private:
  std::unordered_map<Address, uint64_t> numbers_;
  uint64_t unused_ = 0; // above all that have been given
  uint64_t base_ = 0;   // above all that were given before the heap last moved
};

} // namespace lfc::runtime
