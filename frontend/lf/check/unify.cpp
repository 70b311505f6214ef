// Which unknown is solved, and which equation waits for which, decide whether a declaration is
// accepted. Both follow Twelf.
#include "frontend/lf/check/unify.h"

namespace lfc::lf {
namespace {

/// Remembering pairs costs more than it saves, until sharing or definitions make the work explode.
constexpr size_t kPairsBeforeMemo = 20'000;
constexpr size_t kStepsToRemember = 2;

bool isSameRun(const Term *left, const Term *right) {
  return left->isRun && right->isRun && left->number() == right->number() &&
         left->looseDepth == right->looseDepth;
}

} // namespace

void Unifier::reset() {
  isComparing_ = false;
  rigidPairs_ = 0;
  unified_.clear();
}

Obstacle Unifier::unify(const Term *left, const Term *right, source::Span origin) {
  origin_ = origin;
  Obstacle obstacle = visit(left, right);
  while (obstacle == Obstacle::None) {
    const Postponed *equation = unknowns_.nextAwake();
    if (!equation)
      break;
    origin_ = equation->origin;
    obstacle = visit(equation->left, equation->right);
  }
  return obstacle;
}

bool Unifier::areEqual(const Term *left, const Term *right) {
  unified_.clear(); // a pair that was unified may be equal only through a postponed equation
  isComparing_ = true;
  const Obstacle obstacle = visit(left, right);
  isComparing_ = false;
  return obstacle == Obstacle::None;
}

Obstacle Unifier::visit(const Term *left, const Term *right) {
  if (left == right || isSameRun(left, right))
    return Obstacle::None;
  work_.budget.spend();
  left = unknowns_.resolve(left);
  right = unknowns_.resolve(right);
  if (left == right || isSameRun(left, right))
    return Obstacle::None;
  if (left->is(Term::Tag::Lam) || right->is(Term::Tag::Lam))
    return visit(work_.reducer.openBody(left), work_.reducer.openBody(right));
  if (!isComparing_ && (left->is(Term::Tag::Meta) || right->is(Term::Tag::Meta)))
    return visitFlexible(left, right);
  if (++rigidPairs_ > kPairsBeforeMemo) {
    work_.budget.spend(kStepsToRemember);
    if (!unified_.add(left, reinterpret_cast<uintptr_t>(right), left))
      return Obstacle::None;
  }
  return visitRigid(left, right);
}

Obstacle Unifier::visitRigid(const Term *left, const Term *right) {
  // Definitions are strict, so two uses of one are equal only if their arguments are.
  if (left->tag == right->tag && (left->is(Term::Tag::Pi) || left->payload == right->payload)) {
    for (size_t i = 0; i < left->childCount; ++i)
      if (const Obstacle obstacle = visit(left->childArray[i], right->childArray[i]);
          obstacle != Obstacle::None)
        return obstacle;
    return Obstacle::None;
  }
  // The newer definition may unfold to the older one.
  if (left->is(Term::Tag::Def) && (!right->is(Term::Tag::Def) || left->payload > right->payload))
    return visit(work_.reducer.unfoldHead(left), right);
  if (right->is(Term::Tag::Def))
    return visit(left, work_.reducer.unfoldHead(right));
  return Obstacle::Clash;
}

Obstacle Unifier::visitFlexible(const Term *left, const Term *right) {
  auto patternOf = [&](const Term *term) {
    return term->is(Term::Tag::Meta) ? inverter_.asPattern(term) : std::nullopt;
  };
  const std::optional<Renaming> leftPattern = patternOf(left);
  if (left->tag == right->tag && left->number() == right->number()) {
    if (leftPattern && patternOf(right))
      return inverter_.intersect(left, right, origin_);
  } else if (leftPattern) {
    return inverter_.solve(left, *leftPattern, right, origin_);
  } else if (const std::optional<Renaming> rightPattern = patternOf(right)) {
    return inverter_.solve(right, *rightPattern, left, origin_);
  }
  unknowns_.postpone((left->is(Term::Tag::Meta) ? left : right)->number(), left, right, origin_);
  return Obstacle::None;
}

} // namespace lfc::lf
