#include "runtime/terms/lazy_solver.h"

namespace lfc::runtime {

bool LazySolver::solve(Cell flexible, Cell term) {
  const Spine spine = isScoped(heap_, flexible) ? Spine{flexible, {}} : heap_.spineOf(flexible);
  target_ = spine.head;
  const auto [variable, frames] = target_.is(Tag::Variable) ? ScopedVariable{target_, Scope::kEmpty}
                                                            : ScopedVariable::of(heap_, target_);
  level_ = variable.variableLevel();
  scope_.reset(frames);
  const Level base = std::max(level_, scope_.top());
  if (heap_.summaryOf(term).loose > 0 || !readConstants(spine.arguments, base))
    return false;

  const bool seesAll = frames == Scope::kEmpty && fillsItsLevels(base);
  if (seesAll) {
    level_ = constants_.top().constantLevel();
  } else {
    for (const Cell constant : constants_.items())
      scope_.add(constant);
  }
  if (!(seesAll && occursCheck_.admits(variable, term, level_)) && !confine(term))
    return false;

  term = heap_.resolve(term);
  heap_.assign(target_.address(), constants_.empty()
                                      ? term
                                      : Abstraction{term, base, constants_.items()}.build(heap_));
  return true;
}

/// False unless they are distinct constants above `base`, in order of level.
bool LazySolver::readConstants(Cells arguments, Level base) {
  constants_.clear();
  Level level = base + 1;
  size_t firstOfLevel = 0;
  for (Cell argument : arguments) {
    argument = heap_.resolve(argument);
    if (!argument.is(Tag::Constant) || argument.constantLevel() < level)
      return false;
    if (std::exchange(level, argument.constantLevel()) != argument.constantLevel())
      firstOfLevel = constants_.size();
    for (const Cell earlier : constants_.items().subspan(firstOfLevel))
      if (earlier == argument)
        return false;
    constants_.push(argument);
  }
  return true;
}

/// Whether they are all the constants of the levels that follow `base`.
bool LazySolver::fillsItsLevels(Level base) const {
  Cells rest = constants_.items();
  for (Level level = base + 1; !rest.empty(); ++level) {
    const Symbol symbol = rest.front().symbol();
    const uint32_t size = symbol < universeSizes_.size() ? universeSizes_[symbol] : 0;
    if (size == 0 || size > rest.size() || rest.front().constantLevel() != level ||
        rest[size - 1].constantLevel() != level)
      return false;
    rest = rest.subspan(size);
  }
  return true;
}

/// Makes sure that `term` has only what is visible, now and whatever its variables become.
bool LazySolver::confine(Cell term) {
  return walker_.run(term, 0, [&](Cell &part, uint32_t) { return visit(part); }).has_value() &&
         heap_.resolve(target_) == target_; // a reduction may have raised it
}

inline Visit LazySolver::visit(Cell &term) {
  const auto fits = [&] {
    const Summary summary = heap_.summaryOf(term);
    return summary.ground && summary.level <= level_;
  };
  term = heap_.resolve(term);
  if (term.is(Tag::Apply) && !fits()) {
    term = reducer_.expose(isClosure(heap_, term) ? reducer_.whnf(term) : term);
    if (isSuspended(heap_, term) && !fits())
      term = reducer_.whnf(term);
  }
  if (fits())
    return Visit::Same;
  if (term.is(Tag::Lambda))
    return Visit::Descend;

  const Spine spine = isScoped(heap_, term) ? Spine{term, {}} : heap_.spineOf(term);
  if (!spine.isFlexible()) {
    if (!isVisible(spine.head))
      return Visit::Abort;
    return term.isAtom() ? Visit::Same : Visit::Descend;
  }
  // The head may yet discard its arguments, so nothing in them may be narrowed.
  for (const Cell argument : spine.arguments)
    if (const Cell atom = heap_.resolve(argument); !atom.isAtom() || !isVisible(atom))
      return Visit::Abort;
  if (!confineVariable(spine.head))
    return Visit::Abort;
  term = heap_.resolve(term);
  return Visit::Same;
}

inline bool LazySolver::isVisible(Cell atom) const {
  return !atom.is(Tag::Constant) || atom.constantLevel() <= level_ || scope_.has(atom);
}

bool LazySolver::confineVariable(Cell variable) {
  if (variable == target_)
    return false;
  if (!variable.is(Tag::Variable)) {
    const ScopedVariable scoped = ScopedVariable::of(heap_, variable);
    return scoped.variable.variableLevel() <= level_ && scope_.includes(scoped.frames, level_);
  }
  if (variable.variableLevel() <= level_)
    return true;
  if (const Cell frames = scope_.upTo(variable.variableLevel()); frames != Scope::kEmpty)
    heap_.bind(variable, ScopedVariable::build(heap_, level_, frames));
  else
    heap_.lower(variable, level_);
  return true;
}

} // namespace lfc::runtime
