#include "frontend/meta/unifier.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/meta/raising.h"

namespace lfc::meta {

/// Sees whether a term can be the value of the unknown `target`, and prunes from other unknowns the
/// local variables that it cannot see.
struct Unifier::Admission {
  /// What stands above a subterm.
  enum class Path : uint8_t {
    Constants,
    Local,   // a function that the target takes, and whose instances may drop their arguments
    Unknown, // nothing below may be pruned, since all may be dropped
  };

  Unifier &unifier;
  std::optional<uint32_t> target;
  const Positions &positions;
  Variables &variables = unifier.variables_;
  uint64_t walk = variables.newWalk();

  bool sees(uint32_t index, uint32_t depth) const {
    return index < depth || (index - depth < positions.size() && positions[index - depth]);
  }

  Fit visit(const Term *term, uint32_t depth, Path path) {
    if (!term->hasFree && term->looseDepth <= depth)
      return Fit::Yes;
    variables.budget.spend();
    if (term->is(Tag::Free))
      return visitFree(term, depth, path);
    if (!term->is(Tag::Bound) || term->index() < depth)
      return visitChildren(term, depth, path);
    return sees(term->index(), depth) ? visitChildren(term, depth, std::max(path, Path::Local))
                                      : Fit::No;
  }

  Fit visitChildren(const Term *term, uint32_t depth, Path path) {
    Fit fit = Fit::Yes;
    for (size_t i = 0; i < term->childCount && fit != Fit::No; ++i)
      fit = std::max(fit, visit(term->childArray[i], depth + term->bindsIn(i), path));
    return fit;
  }

  Fit visitFree(const Term *term, uint32_t depth, Path path) {
    if (term->number() == target)
      return path == Path::Local && !unifier.asPattern(term) ? Fit::Later : Fit::No;
    if (variables[term].value) {
      const bool isRepeated = term->childCount == 0 && path == Path::Constants &&
                              !variables.isFirstVisit(term->number(), walk);
      return isRepeated ? Fit::Yes : visit(variables.resolve(term), depth, path);
    }
    if (variables.isUnknown(term))
      return term->childCount == 0 ? Fit::Yes : visitUnknown(term, depth, path);
    Fit fit = visitChildren(term, depth, path);
    // What a block is an instance at stands before it in the context.
    if (const Instance *instance = variables[term].instance)
      for (const Term *value : instance->someValues())
        fit = std::max(fit, visit(value, depth, path));
    return fit;
  }

  Fit visitUnknown(const Term *term, uint32_t depth, Path path) {
    if (visitChildren(term, depth, Path::Unknown) == Fit::Yes)
      return Fit::Yes;
    if (path == Path::Unknown || !unifier.asPattern(term))
      return Fit::Later;
    std::vector<bool> isKept;
    for (const Term *argument : term->args())
      isKept.push_back(sees(*lf::asVariable(variables.expand(argument)), depth));
    return unifier.prune(term->number(), isKept);
  }
};

bool Unifier::unify(const Term *left, const Term *right) {
  if (!visit(left, right))
    return false;
  while (std::exchange(hasProgressed_, false) && !waiting_.empty())
    for (const auto &[one, other] : std::exchange(waiting_, {}))
      if (!visit(one, other))
        return false;
  return true;
}

bool Unifier::isSettled() {
  return llvm::all_of(waiting_, [&](const auto &equation) {
    return areEqual(equation.first, equation.second, variables_);
  });
}

bool Unifier::visit(const Term *left, const Term *right) {
  variables_.budget.spend();
  left = variables_.resolve(left);
  right = variables_.resolve(right);
  if (left == right)
    return true;
  if (variables_.isUnknown(left) || variables_.isUnknown(right))
    return visitFlexible(left, right);
  if (haveSameHead(left, right))
    return visitArguments(left, right); // definitions are strict
  if (unfoldNewer(left, right, variables_.reducer))
    return visit(left, right);
  if (!left->is(Tag::Free) || !right->is(Tag::Free))
    return false;
  const Instance *one = variables_[left].instance;
  const Instance *other = variables_[right].instance;
  const auto start = [](const Instance *instance) { return coreOf(instance->values[0])->number(); };
  return one && other && one->block == other->block &&
         left->number() - start(one) == right->number() - start(other) && merge(*one, *other) &&
         visitArguments(left, right);
}

bool Unifier::visitArguments(const Term *left, const Term *right) {
  for (size_t i = 0; i < left->childCount; ++i)
    if (!visit(left->childArray[i], right->childArray[i]))
      return false;
  return true;
}

bool Unifier::merge(const Instance &left, const Instance &right) {
  for (const auto &[one, other] : llvm::zip(left.someValues(), right.someValues()))
    if (!visit(one, other))
      return false;
  for (const auto &[one, other] : llvm::zip(left.members(), right.members())) {
    const Term *kept = variables_.resolve(coreOf(one));
    const Term *merged = variables_.resolve(coreOf(other));
    if (kept->number() != merged->number())
      variables_.solve(merged->number(), variables_.termOf(kept->number()));
  }
  hasProgressed_ = true;
  return true;
}

bool Unifier::visitFlexible(const Term *left, const Term *right) {
  // The newer of two unknowns is solved, which leaves the older terms as they are.
  if (!variables_.isUnknown(left) ||
      (variables_.isUnknown(right) && right->number() > left->number()))
    std::swap(left, right);
  const std::optional<Positions> pattern = asPattern(left);
  if (haveSameHead(left, right)) {
    if (!pattern || !asPattern(right))
      return wait(left, right);
    std::vector<bool> agrees;
    for (const auto &[one, other] : llvm::zip(left->args(), right->args()))
      agrees.push_back(areEqual(one, other, variables_));
    return !llvm::is_contained(agrees, false) || prune(left->number(), agrees) == Fit::Yes ||
           wait(left, right);
  }
  if (pattern)
    return solve(left, *pattern, right);
  const std::optional<Positions> other =
      variables_.isUnknown(right) ? asPattern(right) : std::nullopt;
  return other ? solve(right, *other, left) : wait(left, right);
}

std::optional<Unifier::Positions> Unifier::asPattern(const Term *flexible) {
  Positions positions(flexible->looseDepth);
  for (uint32_t position = 0; position < flexible->childCount; ++position) {
    const std::optional<uint32_t> index =
        lf::asVariable(variables_.expand(flexible->args()[position]));
    if (!index || positions[*index])
      return std::nullopt;
    positions[*index] = position;
  }
  return positions;
}

bool Unifier::solve(const Term *flexible, const Positions &positions, const Term *term) {
  const Fit fit =
      Admission{*this, flexible->number(), positions}.visit(term, 0, Admission::Path::Constants);
  if (fit == Fit::No)
    return false;
  if (variables_[flexible].value) // it was pruned along with a type that mentions it
    return visit(flexible, term);
  if (fit == Fit::Later)
    return imitate(flexible, positions, variables_.resolve(term));
  if (!term->isClosed()) {
    term = variables_.expand(term);
    const TermSlots renamed = variables_.store.slots(term->looseDepth);
    for (uint32_t index = 0; index < renamed.size(); ++index)
      renamed[renamed.size() - 1 - index] =
          index < positions.size() && positions[index]
              ? variables_.store.bound(flexible->childCount - 1 - *positions[index])
              : nullptr;
    term = variables_.reducer.instantiate(term, renamed);
  }
  const std::vector<const Term *> binders = bindersOf(variables_[flexible].openType);
  for (size_t left = flexible->childCount; left > 0; --left) // a defined family may hide some
    term = variables_.store.lambda(term,
                                   left <= binders.size() ? binders[left - 1]->name() : Name::None);
  variables_.solve(flexible->number(), term);
  hasProgressed_ = true;
  return true;
}

/// Gives the unknown the head of `rigid`, so that only the part that is in the way need wait.
bool Unifier::imitate(const Term *flexible, const Positions &positions, const Term *rigid) {
  if (variables_.isUnknown(rigid))
    return wait(flexible, rigid);
  if (rigid->is(Tag::Def))
    return visit(flexible, variables_.reducer.unfoldHead(rigid));
  const std::vector<const Term *> locals = bindersOf(variables_.typeOf(flexible->number()));
  const Term *head = variables_.store.adopt(rigid->tag, rigid->payload, {});
  const Term *type = nullptr;
  if (rigid->is(Tag::Bound)) {
    const uint32_t level = *positions[rigid->index()];
    head = variables_.store.bound(flexible->childCount - 1 - level);
    type = variables_.reducer.shift(locals[level]->domain(), head->index() + 1);
  } else {
    type = rigid->is(Tag::Free) ? variables_.typeOf(rigid->number())
                                : context_.signature[rigid->constant()].type;
  }
  if (locals.size() != flexible->childCount || binderCount(type) != rigid->childCount)
    return wait(flexible, rigid); // a defined family hides binders
  const Term *imitation = applyToUnknowns(head, type, locals, context_).term;
  variables_.solve(flexible->number(), abstractOver(locals, imitation, variables_.store));
  hasProgressed_ = true;
  return visit(flexible, rigid);
}

/// Solves an unknown as a new one that takes only the arguments that are kept.
Unifier::Fit Unifier::prune(uint32_t number, const std::vector<bool> &isKept) {
  const Term *type = variables_.typeOf(number);
  const std::vector<const Term *> locals = bindersOf(type);
  if (locals.size() != isKept.size())
    return Fit::Later;
  Positions seen;
  for (size_t level = 0; level <= locals.size(); ++level) {
    const bool isLast = level == locals.size();
    const Term *part = isLast ? coreOf(type) : locals[level]->domain();
    if ((isLast || isKept[level]) && !part->isClosed() &&
        Admission{*this, std::nullopt, seen}.visit(part, 0, Admission::Path::Constants) != Fit::Yes)
      return Fit::Later;
    seen.insert(seen.begin(),
                !isLast && isKept[level] ? std::optional<uint32_t>(level) : std::nullopt);
  }
  const Term *pruned =
      unknownOver(locals, isKept, variables_[number].name, coreOf(type), variables_);
  if (!pruned || variables_[number].value)
    return Fit::Later;
  variables_.solve(number, abstractOver(locals, pruned, variables_.store));
  hasProgressed_ = true;
  return Fit::Yes;
}

bool Unifier::wait(const Term *left, const Term *right) {
  waiting_.emplace_back(left, right);
  return true;
}

bool areEqual(const Term *left, const Term *right, Variables &variables) {
  if (left == right)
    return true;
  variables.budget.spend();
  left = variables.resolve(left);
  right = variables.resolve(right);
  if (!haveSameHead(left, right))
    return unfoldNewer(left, right, variables.reducer) && areEqual(left, right, variables);
  for (size_t i = 0; i < left->childCount; ++i)
    if (!areEqual(left->childArray[i], right->childArray[i], variables))
      return false;
  return true;
}

} // namespace lfc::meta
