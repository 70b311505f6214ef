// Solves `X c1 ... cn = t` without copying t, where the ci are eigenvariables in order of level.
//
// X becomes an abstraction of suspension.h. If the ci are all that X lacks up to some level, the
// summary of t shows that it fits. If X is to skip a constant, such as the proof of a hypothesis,
// the parts of t that could hold it are checked, and its variables become scoped ones. A later
// equation on one of those then costs nothing for the binders that it was under.
#pragma once

#include "runtime/terms/occurs_check.h"
#include "runtime/terms/reducer.h"
#include "runtime/terms/universes.h"

namespace lfc::runtime {

class LazySolver {
public:
  LazySolver(Heap &heap, Reducer &reducer, OccursCheck &occursCheck, const Universes &universes)
      : heap_(heap), reducer_(reducer), occursCheck_(occursCheck), universes_(universes),
        walker_(heap), constants_(heap.limit()), scope_(heap, Scope::kEmpty) {}

  /// False proves nothing. It may leave variables narrowed, but only as PatternSolver would.
  /// Requires: both are exposed, and `flexible` is an Apply.
  bool solve(Cell flexible, Cell term);

  uint64_t visited() const { return walker_.visited(); }

private:
  bool readConstants(Cells arguments, Level base);
  bool confine(Cell term);
  Visit visit(Cell &term);
  bool isVisible(Cell atom) const;
  bool confineHead(const Spine &flexible);
  bool isPattern(const Spine &flexible) const;

  Heap &heap_;
  Reducer &reducer_;
  OccursCheck &occursCheck_;
  const Universes &universes_;
  Rewriter walker_;

  Cell target_{};             // X, which may be scoped
  WorkStack<Cell> constants_; // the ci
  Level level_ = 0;           // t may have any constant up to this,
  Scope scope_;               // and these
};

} // namespace lfc::runtime
