// The constants that a scoped variable may mention beyond those of its level, in order of level.
// It is an environment with one atom in each frame, so scopes share what they have in common.
#pragma once

#include "runtime/terms/environment.h"

namespace lfc::runtime {

class Scope : private Environment {
public:
  using Environment::kEmpty;

  Scope(Heap &heap, Cell frames) : Environment(heap, frames) {}

  void reset(Cell frames) { frames_ = frames; }
  Level top() const { return topOf(frames_); }

  /// Requires: its level is at least `top`.
  void add(Cell constant) {
    atoms_ = {&constant, 1};
    stored();
  }

  /// The frames of the constants whose level is at most `level`.
  Cell upTo(Level level) const;
  bool has(Cell constant) const;
  /// Whether it has all those constants of other frames that are above `level`.
  bool includes(Cell other, Level level) const;

  /// `head` applied to the constants.
  Cell applied(Cell head) const;

private:
  Level topOf(Cell frame) const { return heap_.summaryOf(frame).level; }
  Cell olderThan(Cell frame) const { return depthOf(frame) == 0 ? kEmpty : field(frame, kParent); }
};

} // namespace lfc::runtime
