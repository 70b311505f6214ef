#include "runtime/terms/unifier.h"

namespace lfc::runtime {

Unifier::Unifier(Heap &heap, Reducer &reducer)
    : heap_(heap), reducer_(reducer), constraints_(heap, reducer), deferred_(heap.limit()),
      agenda_(heap.limit()), occursCheck_(heap),
      lazySolver_(heap, reducer, occursCheck_, universes_), patterns_(heap, reducer, universes_) {}

/// Requires: both are resolved.
[[gnu::always_inline]] inline bool Unifier::bindAsItStands(Cell variable, Cell term) {
  if (term.is(Tag::Variable))
    term = heap_.lower(term, variable.variableLevel());
  else if (!occursCheck_.admits(variable, term, variable.variableLevel()))
    return false;
  heap_.bind(variable, term);
  progressed_ = true;
  return true;
}

/// Settles the commonest cases before the agenda is set up.
bool Unifier::unifyDistinct(Cell left, Cell right) {
  if (left.is(Tag::Variable)
          ? !right.is(Tag::Apply) && bindAsItStands(left, right)
          : right.is(Tag::Variable) && !left.is(Tag::Apply) && bindAsItStands(right, left))
    return true;
  return solve({left, right}, true);
}

bool Unifier::isUnshared(Cell variable, Cell term, Level level) {
  variable = heap_.deref(variable);
  term = heap_.resolve(term);
  return constraints_.empty() && variable.is(Tag::Variable) && variable.variableLevel() == level &&
         (term.is(Tag::Variable) ? term != variable : occursCheck_.admits(variable, term, level));
}

/// In a long run closures are unfolded whole, which keeps what they share.
[[gnu::always_inline]] inline Equation Unifier::exposed(Equation equation) {
  equation = {heap_.deref(equation.left), heap_.deref(equation.right)};
  while (equation.left.is(Tag::Apply) || equation.right.is(Tag::Apply)) {
    const uint64_t unfoldings = reducer_.unfoldings();
    for (Cell *side : {&equation.left, &equation.right})
      *side = nodePairs_ < kNodesBeforeMemo ? reducer_.expose(*side) : reducer_.whnf(*side);
    if (reducer_.unfoldings() == unfoldings)
      break;
    equation = {heap_.deref(equation.left), heap_.deref(equation.right)};
  }
  return equation;
}

bool Unifier::solve(Equation equation, bool bindLeft) {
  agenda_.clear();
  nodePairs_ = 0;
  for (;;) {
    const auto [left, right] = exposed(equation);
    if (!step(left, right, bindLeft))
      return false;
    if (agenda_.empty())
      return true;
    equation = agenda_.pop();
    bindLeft = false;
  }
}

[[gnu::always_inline]] inline bool Unifier::step(Cell left, Cell right, bool bindLeft) {
  if (left == right)
    return true;
  if (left.is(Tag::Struct) && right.is(Tag::Struct))
    return left.shape() == right.shape() && matchArguments(left, right);
  if (left.isAtom() ? right.isAtom() || right.is(Tag::Struct)
                    : left.is(Tag::Struct) && right.isAtom())
    return false;
  const Spine leftSpine = heap_.spineOf(left);
  const Spine rightSpine = heap_.spineOf(right);
  if (leftSpine.isFlexible() && (bindLeft || !rightSpine.isFlexible()))
    return solveFlexible(left, right);
  if (rightSpine.isFlexible())
    return solveFlexible(right, left);
  if (left.is(Tag::Lambda) || right.is(Tag::Lambda) || isSuspended(heap_, left) ||
      isSuspended(heap_, right))
    return matchBodies(left, right);
  return left.is(Tag::Apply) && left.shape() == right.shape() && matchArguments(left, right);
}

/// Requires: rigid nodes of one shape. The head of an Apply counts as an argument.
[[gnu::always_inline]] inline bool Unifier::matchArguments(Cell left, Cell right) {
  if (++nodePairs_ >= kNodesBeforeMemo) {
    if (nodePairs_ == kNodesBeforeMemo)
      matched_.clear();
    // Without a branch there is no second path to the same pair.
    if (left.size() > 1 && !matched_.insert(Memo::keyOf(left, right.address())))
      return true;
  }
  const Cell *const lefts = heap_.children(left);
  const Cell *const rights = heap_.children(right);
  for (uint32_t i = 0, size = left.size(); i < size; ++i) {
    if (lefts[i] == rights[i])
      continue;
    if (lefts[i].isAtom() && rights[i].isAtom())
      return false;
    agenda_.push({lefts[i], rights[i]});
  }
  return true;
}

/// Goes under the binders of both sides, eta-expanding the one that has fewer.
bool Unifier::matchBodies(Cell left, Cell right) {
  uint32_t leftBinders = 0;
  uint32_t rightBinders = 0;
  left = reducer_.bodyOf(left, leftBinders);
  right = reducer_.bodyOf(right, rightBinders);
  if (leftBinders < rightBinders)
    left = reducer_.expand(left, rightBinders - leftBinders);
  else if (rightBinders < leftBinders)
    right = reducer_.expand(right, leftBinders - rightBinders);
  agenda_.push({left, right});
  return true;
}

bool Unifier::solveFlexible(Cell flexible, Cell other) {
  const uint64_t unfoldings = reducer_.unfoldings();
  if (flexible.is(Tag::Variable) ? bindAsItStands(flexible, other)
                                 : lazySolver_.solve(flexible, other)) {
    progressed_ = true;
    return true;
  }

  uint32_t binders = 0;
  const Spine spine = heap_.spineOf(reducer_.whnf(flexible));
  const Spine otherSpine = heap_.spineOf(reducer_.bodyOf(reducer_.whnf(other), binders));
  if (reducer_.unfoldings() != unfoldings)
    return conclude(PatternSolver::Result::Again, {flexible, other});
  if (otherSpine.isFlexible() && binders > 0)
    return matchBodies(other, flexible);
  if (otherSpine.head == spine.head)
    return conclude(patterns_.intersect(spine, otherSpine), {flexible, other});

  PatternSolver::Result result = patterns_.solve(spine, other);
  if (result == PatternSolver::Result::Stuck && otherSpine.isFlexible())
    result = patterns_.solve(otherSpine, flexible);
  return conclude(result, {flexible, other});
}

bool Unifier::conclude(PatternSolver::Result result, Equation equation) {
  if (result == PatternSolver::Result::Stuck) {
    constraints_.add(equation);
  } else if (result == PatternSolver::Result::Again) {
    agenda_.push({equation.right, equation.left});
  } else if (result == PatternSolver::Result::Solved) {
    progressed_ = true;
    for (const Equation leftover : patterns_.leftovers())
      constraints_.add(leftover);
  }
  return result != PatternSolver::Result::Failed;
}

bool Unifier::settleAll() {
  while (!deferred_.empty())
    if (!solve(deferred_.pop(), false))
      return false;
  return constraints_.empty() || constraints_.wake([&](Equation equation) {
    progressed_ = false;
    // Swapped, so that one which is still stuck comes back as it was.
    if (!solve({equation.right, equation.left}, false))
      return Constraints::Retry::Failed;
    return progressed_ ? Constraints::Retry::Bound : Constraints::Retry::BoundNothing;
  });
}

} // namespace lfc::runtime
