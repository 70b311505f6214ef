// Solves `X a1 ... an = t` where the left side is a pattern, in the cases that LazySolver leaves.
//
// X becomes t with each ai turned into a bound variable. Any other constant above X's level, any
// other loose index, and X itself make that fail. A variable Y within t must not bring those in
// later, so it is narrowed: it loses the arguments that X cannot express (pruning), comes down to
// X's level, and takes as new arguments the ai that it could mention before (raising).
#pragma once

#include "runtime/terms/constraints.h"
#include "runtime/terms/universes.h"

namespace lfc::runtime {

class PatternSolver {
public:
  enum class Result : uint8_t {
    Solved,
    Failed,
    Stuck,
    Again, // a reduction has raised a variable that was to be bound
  };

  PatternSolver(Heap &heap, Reducer &reducer, const Universes &universes);

  /// Stuck if the equation is outside the fragment. Where only a part of `term` is, that part goes
  /// to `leftovers`. Requires: weak head normal forms, whose heads differ under any binders.
  Result solve(const Spine &flexible, Cell term);

  /// The same for two applications of one variable, which keeps the arguments on which they agree.
  Result intersect(const Spine &left, const Spine &right);

  /// What the last `solve` could not decide.
  std::span<const Equation> leftovers() const { return leftovers_.items(); }

  uint64_t visited() const { return inverter_.visited() + cautiousInverter_.visited(); }

private:
  bool wasRaised(Cell variable) const { return heap_.deref(variable) != variable; }
  bool isExpressible(Cell term, uint32_t depth) const;
  Visit invertRigid(Cell &term, uint32_t depth);
  Visit invertAtom(Cell &atom, uint32_t depth) const;
  Visit invertFlexible(Cell &term, uint32_t depth);
  bool takesAllBetween(Level base, Level level) const;
  bool invertArguments(const Spine &flexible, uint32_t depth);
  Cell raise(Cell variable);
  Cell narrow(Cell variable, uint32_t arity, uint32_t depth);
  Cell postpone(Cell term, uint32_t depth);

  Heap &heap_;
  Reducer &reducer_;
  const Universes &universes_;
  Rewriter inverter_;
  Rewriter cautiousInverter_;
  WorkStack<Equation> leftovers_;

  bool mustRestart_ = false;
  Cell target_{}; // X
  Pattern outer_; // its arguments
  Pattern inner_; // those of Y

  // The arguments that Y gains and keeps: as its own binding writes them, and as X's does.
  WorkStack<Cell> raised_, raisedInverted_;
  WorkStack<Cell> kept_, keptInverted_;
};

} // namespace lfc::runtime
