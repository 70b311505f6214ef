#include "ir/passes/keys.h"

#include <set>

#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// The clause stands in the case of each key, so many keys make a large index and rule little out.
constexpr size_t kMaxInferredKeys = 8;
/// A switch lists them all in place of its default, which makes its table that long.
constexpr size_t kMaxConstructors = 40;

Keys only(ConstId key) { return std::vector{key}; }

/// Equations do not count, since they have no effect that would outlast a failure.
const Goal &firstGoal(const Goal &goal) {
  if (goal.is(Goal::Tag::Reenter) || goal.is(Goal::Tag::Leave))
    return firstGoal(goal.goals[0]);
  if (goal.is(Goal::Tag::And))
    for (const Goal &part : goal.goals)
      if (!part.is(Goal::Tag::Unify))
        return firstGoal(part);
  return goal;
}

/// At a later occurrence the variable may stand for a flexible term, which only waits to be equal.
bool isFirstOccurrence(const Clause &clause, uint32_t argument, const Term *variable) {
  const Terms args = clause.head->args();
  size_t count = 0;
  forEachVariable(args[argument], [&](VarId id) { count += id == variable->variable(); });
  return count == 1 && llvm::is_contained(clause.quantified, variable->variable()) &&
         llvm::none_of(args.take_front(argument),
                       [&](const Term *earlier) { return occursIn(variable, earlier); });
}

} // namespace

KeyFinder::KeyFinder(Unit &unit)
    : unit_(unit),
      constructors_(unit.signature.kinds.size()), ofAnyType_{unit.eigenvariable,
                                                             pervasive::kEigenvariable} {
  for (uint32_t i = 0; i < unit.signature.constants.size(); ++i) {
    const Constant &constant = unit.signature.constants[i];
    const Term *target = targetOf(constant.type);
    if (isBase(target))
      constructors_[indexOf(target->kind())].push_back(ConstId{i});
    else if (target != nullptr && constant.scope != Scope::Pervasive)
      ofAnyType_.push_back(ConstId{i});
  }

  for (const Procedure &procedure : unit.procedures)
    for (const Rule &rule : procedure.rules) {
      std::set<VarId> eigenvariables;
      forEachGoal(rule.clause.body, [&](const Goal &goal) {
        if (goal.is(Goal::Tag::Forall))
          eigenvariables.insert(goal.variable);
        for (const Clause &clause : goal.assumed) {
          Assumed &assumed = assumed_[clause.predicate()].emplace_back(Assumed{&clause});
          for (const Term *arg : clause.head->args())
            assumed.isEigenvariable.push_back(arg->head()->is(Term::Tag::Var) &&
                                              eigenvariables.contains(arg->head()->variable()));
        }
      });
    }
}

Keys KeyFinder::keysOf(const Clause &clause, uint32_t argument, const Term *pattern) {
  const Term *head = (pattern->is(Term::Tag::Lam) ? pattern->body() : pattern)->head();
  switch (head->tag) {
  case Term::Tag::Const: return only(head->constant());
  case Term::Tag::Int: return only(pervasive::kIntLiteral);
  case Term::Tag::Real: return only(pervasive::kRealLiteral);
  case Term::Tag::String: return only(pervasive::kStringLiteral);
  default: break;
  }

  const Goal &first = firstGoal(clause.body);
  if (!pattern->is(Term::Tag::Var) || !first.is(Goal::Tag::Call) ||
      !isFirstOccurrence(clause, argument, pattern))
    return std::nullopt;
  const Procedure *callee = unit_.find(first.term->head()->constant());
  if (callee == nullptr || !(callee->direct || unit_.isHidden(callee->name)))
    return std::nullopt;
  for (uint32_t i = 0; i < callee->arity(); ++i)
    if (first.term->args()[i]->head() == pattern) // applying a term keeps the constant at its head
      if (Keys keys = keysOfArgument(*callee, i))
        return keys;
  return std::nullopt;
}

// While the answer is being found it is "any": a goal that loops must go on looping.
Keys KeyFinder::keysOfArgument(const Procedure &procedure, uint32_t argument) {
  const auto [place, isNew] = known_.try_emplace({procedure.name, argument});
  if (isNew)
    place->second = findKeysOfArgument(procedure, argument);
  return place->second;
}

Keys KeyFinder::findKeysOfArgument(const Procedure &procedure, uint32_t argument) {
  std::set<ConstId> all;
  const auto add = [&](const Keys &keys) {
    if (keys)
      all.insert(keys->begin(), keys->end());
    return keys && all.size() <= kMaxInferredKeys;
  };
  for (const Rule &rule : procedure.rules)
    if (!add(keysOf(rule.clause, argument, patternOfArgument(rule.clause, argument))))
      return std::nullopt;
  for (const auto &[clause, isEigenvariable] : assumed_[procedure.name])
    if (!add(isEigenvariable[argument] ? only(unit_.eigenvariable)
                                       : keysOf(*clause, argument, clause->head->args()[argument])))
      return std::nullopt;
  return std::vector(all.begin(), all.end());
}

Keys KeyFinder::constructorsOf(const Term *type) const {
  type = targetOf(type);
  if (!unit_.isWhole() || !isBase(type))
    return std::nullopt;
  // The other built-in kinds have values that no constant names.
  if (unit_.signature[type->kind()].scope == Scope::Pervasive && type->kind() != pervasive::kList)
    return std::nullopt;
  const std::vector<ConstId> &own = constructors_[indexOf(type->kind())];
  if (own.size() + ofAnyType_.size() > kMaxConstructors)
    return std::nullopt;
  std::vector<ConstId> keys = ofAnyType_;
  keys.insert(keys.end(), own.begin(), own.end());
  std::sort(keys.begin(), keys.end());
  return keys;
}

} // namespace lfc::ir
