// The test that lets a variable be bound to a term just as it stands. It marks the ground nodes
// that it passes, so that each is walked once and not at every binding.
#pragma once

#include "runtime/terms/memo.h"
#include "runtime/terms/suspension.h"

namespace lfc::runtime {

class OccursCheck {
public:
  explicit OccursCheck(Heap &heap) : heap_(heap), jobs_(heap.limit()) {}

  /// True if `term` is closed, and has neither `variable` nor anything above `ceiling` in it.
  /// Nothing is reduced, so false proves nothing: see PatternSolver. Requires: both are resolved.
  bool admits(Cell variable, Cell term, Level ceiling) {
    const Summary summary = heap_.summaryOf(term);
    if (summary.loose > 0)
      return false;
    if (summary.ground)
      return summary.level <= ceiling;
    return term.isNode() ? walk(variable, term, ceiling)
                         : term != variable && term.variableLevel() <= ceiling;
  }

  /// How many nodes all checks have entered.
  uint64_t visited() const { return visited_; }

private:
  struct Job {
    const Cell *next, *end; // the children still to check
    Address node;
    Level level;   // the highest so far
    Level ceiling; // for the children
    Level base;    // of an abstraction, which binds all that is above it
    bool ground;
  };

  bool walk(Cell variable, Cell root, Level rootCeiling);

  Heap &heap_;
  WorkStack<Job> jobs_;
  Memo seen_;
  uint64_t visited_ = 0;
};

} // namespace lfc::runtime
