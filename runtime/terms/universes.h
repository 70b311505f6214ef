// How many eigenvariables share a level, and so whether a pattern has them all.
#pragma once

#include <vector>

#include "runtime/terms/heap.h"

namespace lfc::runtime {

class Universes {
public:
  Universes() = default;
  /// For each symbol, the most constants that a level which has it can have, or 0 if unknown.
  Universes(std::vector<uint32_t> sizes, Level moduleLevel)
      : sizes_(std::move(sizes)), moduleLevel_(moduleLevel) {}

  /// That of the module's local constants. Eigenvariables are above it.
  Level moduleLevel() const { return moduleLevel_; }

  /// The highest level such that `constants` has every constant above `base` and up to it.
  /// Requires: they are distinct, above `base`, and in order of level.
  Level filledBy(Cells constants, Level base) const {
    for (Level level = base;; ++level) {
      if (constants.empty() || constants.front().symbol() >= sizes_.size())
        return level;
      const uint32_t size = sizes_[constants.front().symbol()];
      if (size == 0 || size > constants.size() || constants[size - 1].constantLevel() != level + 1)
        return level;
      constants = constants.subspan(size);
    }
  }

private:
  std::vector<uint32_t> sizes_;
  Level moduleLevel_ = 0;
};

} // namespace lfc::runtime
