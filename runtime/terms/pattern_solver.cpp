#include "runtime/terms/pattern_solver.h"

namespace lfc::runtime {

PatternSolver::PatternSolver(Heap &heap, Reducer &reducer, const Universes &universes)
    : heap_(heap), reducer_(reducer), universes_(universes), inverter_(heap),
      cautiousInverter_(heap), leftovers_(heap.limit()), outer_(heap, reducer),
      inner_(heap, reducer), raised_(heap.limit()), raisedInverted_(heap.limit()),
      kept_(heap.limit()), keptInverted_(heap.limit()) {}

PatternSolver::Result PatternSolver::solve(const Spine &flexible, Cell term) {
  leftovers_.clear();
  if (!outer_.read(flexible))
    return Result::Stuck;
  target_ = flexible.head;
  mustRestart_ = false;

  // Postponing the whole of `term` would only restate the equation.
  const Spine whole = heap_.spineOf(term);
  if (whole.isFlexible() && !inner_.read(whole) && !invertArguments(whole, 0))
    return Result::Stuck;

  const auto visit = [&](Cell &part, uint32_t depth) {
    if (part.isAtom())
      return invertAtom(part, depth);
    part = heap_.resolve(part);
    if (isExpressible(part, depth))
      return Visit::Same;
    part = reducer_.whnf(part);
    return !part.is(Tag::Struct) && heap_.spineOf(part).isFlexible() ? invertFlexible(part, depth)
                                                                     : invertRigid(part, depth);
  };
  const std::optional<Cell> body = inverter_.run(term, 0, visit);
  if (mustRestart_ || wasRaised(target_))
    return Result::Again;
  if (!body)
    return Result::Failed;
  heap_.bind(target_, heap_.lambda(outer_.size(), *body));
  return Result::Solved;
}

PatternSolver::Result PatternSolver::intersect(const Spine &left, const Spine &right) {
  leftovers_.clear();
  if (!outer_.read(left) || !inner_.read(right))
    return Result::Stuck;
  if (wasRaised(left.head))
    return Result::Again;
  const uint32_t arity = outer_.size();
  if (inner_.size() != arity)
    return Result::Failed;
  kept_.clear();
  for (uint32_t i = 0; i < arity; ++i)
    if (outer_.atoms()[i] == inner_.atoms()[i])
      kept_.push(Cell::bound(arity - i));
  if (kept_.size() < arity) {
    const Cell narrower = heap_.newVariable(left.head.variableLevel());
    heap_.bind(left.head, heap_.lambda(arity, heap_.apply(narrower, kept_.items())));
  }
  return Result::Solved;
}

/// Whether the summary alone shows that `term` can go into the binding as it is.
inline bool PatternSolver::isExpressible(Cell term, uint32_t depth) const {
  const Summary summary = heap_.summaryOf(term);
  return summary.ground && summary.level <= target_.variableLevel() && summary.loose <= depth;
}

Visit PatternSolver::invertRigid(Cell &term, uint32_t depth) {
  if (term.isAtom())
    return invertAtom(term, depth);
  if (term.ownSummary().level > target_.variableLevel())
    term = heap_.withHeadAsChild(term);
  return Visit::Descend;
}

inline Visit PatternSolver::invertAtom(Cell &atom, uint32_t depth) const {
  const bool isBound = atom.is(Tag::Bound);
  if (isBound ? atom.index() <= depth
              : !atom.is(Tag::Constant) || atom.constantLevel() <= target_.variableLevel())
    return Visit::Same;
  const uint32_t index = outer_.indexOf(isBound ? Cell::bound(atom.index() - depth) : atom);
  if (index == 0)
    return Visit::Abort;
  return std::exchange(atom, Cell::bound(index + depth)) == Cell::bound(index + depth)
             ? Visit::Same
             : Visit::Replaced;
}

Visit PatternSolver::invertFlexible(Cell &term, uint32_t depth) {
  const Spine spine = heap_.spineOf(term);
  const auto arity = uint32_t(spine.arguments.size());
  if (spine.head == target_)
    return Visit::Abort; // as in Twelf, whatever the arguments
  if (inner_.read(spine)) {
    kept_.clear();
    keptInverted_.clear();
    for (uint32_t i = 0; i < arity; ++i) {
      Cell atom = inner_.atoms()[i];
      if (invertAtom(atom, depth) != Visit::Abort) {
        kept_.push(Cell::bound(arity - i));
        keptInverted_.push(atom);
      }
    }
  } else if (!invertArguments(spine, depth)) {
    term = postpone(term, depth);
    return Visit::Replaced;
  }
  mustRestart_ = wasRaised(spine.head);
  if (mustRestart_)
    return Visit::Abort;
  const Cell original = std::exchange(term, narrow(spine.head, arity, depth));
  return term == original ? Visit::Same : Visit::Replaced;
}

/// Whether X takes every constant above `base` and up to `level` as an argument.
bool PatternSolver::takesAllBetween(Level base, Level level) const {
  if (level <= base)
    return true;
  std::vector<Cell> constants(outer_.atoms().begin(), outer_.atoms().end());
  std::erase_if(constants,
                [&](Cell atom) { return atom.is(Tag::Bound) || atom.constantLevel() <= base; });
  std::sort(constants.begin(), constants.end(),
            [](Cell a, Cell b) { return a.constantLevel() < b.constantLevel(); });
  return level <= universes_.filledBy(constants, base);
}

/// Inverts arguments that are no pattern. The head may yet discard them, so nothing in them may be
/// narrowed, and what cannot be inverted is no reason to fail. Nor may the head lose sight of an
/// eigenvariable, which it might hand to an argument that discards it.
bool PatternSolver::invertArguments(const Spine &flexible, uint32_t depth) {
  // As on tjsim, the head gives up the module's local constants.
  if (!takesAllBetween(std::max(target_.variableLevel(), universes_.moduleLevel()),
                       flexible.head.variableLevel()))
    return false;
  const auto visit = [&](Cell &part, uint32_t partDepth) {
    part = reducer_.whnf(part);
    if (part.is(Tag::Variable) && part.variableLevel() > target_.variableLevel() &&
        takesAllBetween(target_.variableLevel(), part.variableLevel()))
      part = raise(part);
    if (part.is(Tag::Variable))
      return part != target_ && part.variableLevel() <= target_.variableLevel() ? Visit::Same
                                                                                : Visit::Abort;
    return isExpressible(part, partDepth) ? Visit::Same : invertRigid(part, partDepth);
  };
  keptInverted_.clear();
  for (const Cell argument : flexible.arguments) {
    const std::optional<Cell> inverted = cautiousInverter_.run(argument, depth, visit);
    if (!inverted)
      return false;
    keptInverted_.push(*inverted);
  }
  return true;
}

/// Brings a variable down to X's level, and returns its application to the ai that it could
/// mention.
Cell PatternSolver::raise(Cell variable) {
  raised_.clear();
  for (const Cell atom : outer_.atoms())
    if (atom.is(Tag::Constant) && atom.constantLevel() <= variable.variableLevel())
      raised_.push(atom);
  const Cell application = heap_.apply(heap_.newVariable(target_.variableLevel()), raised_.items());
  heap_.bind(variable, application);
  return application;
}

/// Narrows a variable of `arity` arguments to the kept ones, and returns its inverted application.
Cell PatternSolver::narrow(Cell variable, uint32_t arity, uint32_t depth) {
  const Cells atoms = variable.variableLevel() > target_.variableLevel() ? outer_.atoms() : Cells();
  const uint32_t firstIndex = outer_.size() + depth;
  Cell *const raised = raised_.resize(atoms.size());
  Cell *const raisedInverted = raisedInverted_.resize(atoms.size());
  uint32_t count = 0;
  for (uint32_t i = 0; i < atoms.size(); ++i) {
    if (atoms[i].is(Tag::Constant) && atoms[i].constantLevel() <= variable.variableLevel()) {
      raised[count] = atoms[i];
      raisedInverted[count++] = Cell::bound(firstIndex - i);
    }
  }
  raised_.resize(count);
  raisedInverted_.resize(count);

  const Level level = std::min(variable.variableLevel(), target_.variableLevel());
  const bool isPruned = keptInverted_.size() < arity;
  if (!isPruned && raised_.empty())
    return heap_.apply(heap_.lower(variable, level), keptInverted_.items());

  const Cell narrower = heap_.newVariable(level);
  heap_.bind(variable,
             isPruned ? heap_.lambda(arity, heap_.apply(narrower, raised_.items(), kept_.items()))
                      : heap_.apply(narrower, raised_.items()));
  return heap_.apply(narrower, raisedInverted_.items(), keptInverted_.items());
}

/// Returns a new variable, applied to all that is in scope, and leaves it to be equated to `term`.
Cell PatternSolver::postpone(Cell term, uint32_t depth) {
  const Cell standIn = heap_.newVariable(target_.variableLevel());
  leftovers_.push({reducer_.expand(heap_.apply(standIn, outer_.atoms()), depth), term});
  return reducer_.expand(standIn, outer_.size() + depth);
}

} // namespace lfc::runtime
