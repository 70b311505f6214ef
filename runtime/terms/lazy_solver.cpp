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

  const bool seesAll = frames == Scope::kEmpty && universes_.filledBy(constants_.items(), base) ==
                                                      constants_.top().constantLevel();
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
  if (!confineHead(spine))
    return Visit::Abort;
  term = heap_.resolve(term);
  return Visit::Same;
}

inline bool LazySolver::isVisible(Cell atom) const {
  return !atom.is(Tag::Constant) || atom.constantLevel() <= level_ || scope_.has(atom);
}

bool LazySolver::confineHead(const Spine &flexible) {
  const Cell variable = flexible.head;
  if (variable == target_)
    return false;
  if (!variable.is(Tag::Variable)) {
    const ScopedVariable scoped = ScopedVariable::of(heap_, variable);
    return scoped.variable.variableLevel() <= level_ && scope_.includes(scoped.frames, level_);
  }
  if (variable.variableLevel() <= level_)
    return true;
  if (!isPattern(flexible))
    return false;
  if (const Cell frames = scope_.upTo(variable.variableLevel()); frames != Scope::kEmpty)
    heap_.bind(variable, ScopedVariable::build(heap_, level_, frames));
  else
    heap_.lower(variable, level_);
  return true;
}

/// Recognises only those whose arguments are atoms, from the outermost binder in.
bool LazySolver::isPattern(const Spine &flexible) const {
  uint64_t lastRank = flexible.head.variableLevel();
  for (Cell atom : flexible.arguments) {
    atom = heap_.resolve(atom);
    const uint64_t rank = atom.is(Tag::Bound)      ? UINT64_MAX - atom.index()
                          : atom.is(Tag::Constant) ? atom.constantLevel()
                                                   : 0;
    if (std::exchange(lastRank, rank) >= rank)
      return false;
  }
  return true;
}

} // namespace lfc::runtime
