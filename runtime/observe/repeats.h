// Tells, when a search has had to be stopped, which clauses it was going round in.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "runtime/engine/state.h"

namespace lfc::runtime {

class Repeats {
public:
  /// At a call. The machine stops at one in a thousand or so anyway.
  void sample(const Op *op) { samples_[count_++ % samples_.size()] = op; }
  void clear() { count_ = 0; }

  /// The clauses that wait in many of the newest frames, and those that have made many of the
  /// latest calls; the commonest first.
  std::vector<std::string> clauses(const State &state) const;

private:
  std::array<const Op *, 256> samples_{};
  uint64_t count_ = 0;
};

} // namespace lfc::runtime
