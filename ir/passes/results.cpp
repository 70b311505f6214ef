#include "ir/passes/results.h"

#include <algorithm>

#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

bool storesInputInResult(const Signature &signature, const Rule &rule) {
  const Terms args = rule.clause.head->args();
  const Term *result = patternOfArgument(rule.clause, args.size() - 1);
  if (!isStructure(signature, result))
    return false;
  std::vector<bool> isStored(rule.variables.size());
  forEachVariable(result, [&](VarId id) { isStored[indexOf(id)] = true; });
  bool found = false;
  for (const Term *arg : args.drop_back())
    forEachVariable(arg, [&](VarId id) { found |= isStored[indexOf(id)]; });
  return found;
}

class PremiseFinder {
public:
  PremiseFinder(Unit &unit, Rule &rule)
      : unit_(unit), clause_(rule.clause), inRule_(rule.variables.size()),
        inResult_(rule.variables.size()) {}

  std::vector<StoredPremise> run() {
    const Terms args = clause_.head->args();
    if (args.empty())
      return {};
    forEachVariable(clause_, [&](VarId id) { ++inRule_[indexOf(id)]; });
    const Term *result = patternOfArgument(clause_, args.size() - 1);
    if (result != args.back() && inRule_[indexOf(args.back()->variable())] > 2)
      return {}; // the result has a name, by which the clause reads it
    forEachVariable(result, [&](VarId id) { ++inResult_[indexOf(id)]; });
    walk(clause_.body);
    return std::move(found_);
  }

private:
  void walk(Goal &goal) {
    if (goal.is(Goal::Tag::Call) && !goal.term->args().empty() &&
        isOnlyStored(goal.term->args().back()))
      if (Procedure *callee = unit_.find(goal.term->head()->constant());
          callee != nullptr && callee->direct)
        found_.push_back({&goal, callee});

    if (goal.is(Goal::Tag::Forall))
      eigenvariables_.push_back(unit_.terms().variable(goal.variable));
    if (goal.is(Goal::Tag::And) || goal.is(Goal::Tag::Forall) || goal.is(Goal::Tag::Exists) ||
        goal.is(Goal::Tag::Assume))
      for (Goal &part : goal.goals)
        walk(part);
    if (goal.is(Goal::Tag::Forall))
      eigenvariables_.pop_back();
  }

  bool isOnlyStored(const Term *result) const {
    if (!result->head()->is(Term::Tag::Var))
      return false;
    const uint32_t variable = indexOf(result->head()->variable());
    return inResult_[variable] == 1 && inRule_[variable] == 2 &&
           std::ranges::is_permutation(result->args(), eigenvariables_);
  }

  Unit &unit_;
  Clause &clause_;
  std::vector<uint32_t> inRule_; // how often each variable occurs
  std::vector<uint32_t> inResult_;
  std::vector<const Term *> eigenvariables_;
  std::vector<StoredPremise> found_;
};

} // namespace

bool storesInput(const Signature &signature, const Procedure &procedure) {
  return procedure.arity() > 1 && llvm::any_of(procedure.rules, [&](const Rule &rule) {
           return storesInputInResult(signature, rule);
         });
}

std::vector<StoredPremise> storedPremises(Unit &unit, Rule &rule) {
  return PremiseFinder(unit, rule).run();
}

std::vector<bool> findDeepResults(Unit &unit) {
  struct Caller {
    ConstId name;
    uint32_t binders;
  };
  std::vector<std::vector<Caller>> callers(unit.signature.constants.size());
  std::vector<ConstId> pending;
  for (Procedure &procedure : unit.procedures) {
    pending.push_back(procedure.name);
    for (Rule &rule : procedure.rules)
      for (const StoredPremise &premise : storedPremises(unit, rule))
        callers[indexOf(premise.callee->name)].push_back({procedure.name, premise.binders()});
  }

  std::vector<uint32_t> depths(callers.size());
  while (!pending.empty()) {
    const uint32_t callee = indexOf(pending.back());
    pending.pop_back();
    for (const auto [caller, binders] : callers[callee])
      if (const uint32_t depth = std::min(depths[callee] + binders, kFewBinders + 1);
          depth > depths[indexOf(caller)]) {
        depths[indexOf(caller)] = depth;
        pending.push_back(caller);
      }
  }

  std::vector<bool> isDeep;
  isDeep.reserve(depths.size());
  for (const uint32_t depth : depths)
    isDeep.push_back(depth > kFewBinders);
  return isDeep;
}

} // namespace lfc::ir
