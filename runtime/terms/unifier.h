// Higher-order pattern unification, with the occurs check. Equations outside the fragment wait as
// constraints. Loose indices stand for binders that both sides were under, and are rigid.
//
// Which of two variables is bound, and the order in which arguments are taken, show in answers and
// are what compiled code may rely on: they are those of Teyjus.
#pragma once

#include <vector>

#include "runtime/terms/lazy_solver.h"
#include "runtime/terms/pattern_solver.h"

namespace lfc::runtime {

class Unifier {
public:
  Unifier(Heap &heap, Reducer &reducer);

  void setUniverses(Universes universes) { universes_ = std::move(universes); }

  /// Of two variables, binds the left one. After a failure the caller backtracks.
  bool unify(Cell left, Cell right) {
    left = heap_.deref(left);
    right = heap_.deref(right);
    if (left == right)
      return true;
    return !(left.isAtom() && right.isAtom()) && unifyDistinct(left, right);
  }

  /// Puts off an equation until `settle`, because one side is still being built.
  void defer(Cell left, Cell right) { deferred_.push({left, right}); }
  void dropDeferred() { deferred_.clear(); }
  std::span<Equation> deferred() const { return deferred_.items(); }

  /// Solves the deferred equations, and those constraints that bindings have made solvable.
  bool settle() { return (deferred_.empty() && constraints_.empty()) || settleAll(); }

  /// Whether `variable` is an unbound one of `level` that neither a constraint nor `term` can
  /// reach. A redex that would discard it counts too: reduction here is eager, and would not end
  /// on a term that led back to itself.
  bool isUnshared(Cell variable, Cell term, Level level);

  Constraints &constraints() { return constraints_; }
  const Constraints &constraints() const { return constraints_; }

  /// How many nodes have been entered to check or abstract the term for a binding.
  uint64_t checkingWork() const {
    return occursCheck_.visited() + patterns_.visited() + lazySolver_.visited() +
           reducer_.abstractor().visited();
  }

private:
  bool unifyDistinct(Cell left, Cell right);
  bool bindAsItStands(Cell variable, Cell term);
  Equation exposed(Equation equation);
  bool solve(Equation equation, bool bindLeft);
  bool step(Cell left, Cell right, bool bindLeft);
  bool matchArguments(Cell left, Cell right);
  bool matchBodies(Cell left, Cell right);
  bool solveFlexible(Cell flexible, Cell other);
  bool conclude(PatternSolver::Result result, Equation equation);
  bool settleAll();

  Heap &heap_;
  Reducer &reducer_;
  Constraints constraints_;
  WorkStack<Equation> deferred_;
  WorkStack<Equation> agenda_;
  Universes universes_;
  OccursCheck occursCheck_;
  LazySolver lazySolver_;
  PatternSolver patterns_;
  Memo matched_;            // pairs of nodes, in a long run of `solve`
  uint64_t nodePairs_ = 0;  // how many that run has met
  bool progressed_ = false; // whether a variable has been bound in the retry of a constraint
};

} // namespace lfc::runtime
