// Solves `X c1 ... cn = t` without copying t, where the ci are eigenvariables in order of level.
//
// X becomes an abstraction of suspension.h. If the ci are all that X lacks up to some level, the
// summary of t shows that it fits. If X is to skip a constant, such as the proof of a hypothesis,
// the parts of t that could hold it are checked, and its variables become scoped ones. A later
// equation on one of those then costs nothing for the binders that it was under.
#pragma once

#include <vector>

#include "runtime/terms/occurs_check.h"
#include "runtime/terms/reducer.h"

namespace lfc::runtime {

class LazySolver {
public:
  LazySolver(Heap &heap, Reducer &reducer, OccursCheck &occursCheck)
      : heap_(heap), reducer_(reducer), occursCheck_(occursCheck), walker_(heap),
        constants_(heap.limit()), scope_(heap, Scope::kEmpty) {}

  /// For each symbol, the most constants that a level which has it can have, or 0 if unknown.
  void setUniverseSizes(std::vector<uint32_t> sizes) { universeSizes_ = std::move(sizes); }

  /// False proves nothing: see PatternSolver. Any variables in `term` that have then been narrowed,
  /// that would have narrowed too. Requires: both are exposed, and `flexible` is an Apply.
  bool solve(Cell flexible, Cell term);

  uint64_t visited() const { return walker_.visited(); }

private:
  bool readConstants(Cells arguments, Level base);
  bool fillsItsLevels(Level base) const;
  bool confine(Cell term);
  Visit visit(Cell &term);
  bool isVisible(Cell atom) const;
  bool confineVariable(Cell variable);

  Heap &heap_;
  Reducer &reducer_;
  OccursCheck &occursCheck_;
  Rewriter walker_;
  std::vector<uint32_t> universeSizes_;

  Cell target_{};             // X, which may be scoped
  WorkStack<Cell> constants_; // the ci
  Level level_ = 0;           // t may have any constant up to this,
  Scope scope_;               // and these
};

} // namespace lfc::runtime
