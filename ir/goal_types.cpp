#include "ir/goal_types.h"

#include <llvm/ADT/STLExtras.h>

#include "ir/term_map.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {

GoalTypes::GoalTypes(const Signature &signature) : holders_(signature.kinds.size()) {
  holders_[indexOf(pervasive::kProposition)] = true;
  for (bool hasGrown = true; std::exchange(hasGrown, false);)
    for (const Constant &constant : signature.constants) {
      const Term *target = targetOf(constant.type);
      if (target == nullptr || (isBase(target) && holders_[indexOf(target->kind())]))
        continue;
      for (const Term *type = constant.type; type != target; type = type->to()) {
        if (!canHoldGoal(type->from(), isBase(target) ? target->types() : Terms()))
          continue;
        if (!isBase(target)) { // it wraps a goal as anything
          holders_.assign(holders_.size(), true);
          return;
        }
        hasGrown = holders_[indexOf(target->kind())] = true;
      }
    }
}

bool GoalTypes::canHoldGoal(const Term *type, Terms parameters) const {
  type = targetOf(type);
  if (!isBase(type))
    return !llvm::is_contained(parameters, type);
  return holders_[indexOf(type->kind())] || llvm::any_of(type->types(), [&](const Term *argument) {
           return canHoldGoal(argument, parameters);
         });
}

bool readsGoals(const Program &program) {
  const GoalTypes types(program.signature);
  std::vector<const Term *> pending;
  for (const Rule &rule : program.rules) {
    pending.push_back(rule.clause.head);
    forEachTerm(rule.clause.body, [&](const Term *term) { pending.push_back(term); });
  }
  for (TermMap<bool> isSeen; !pending.empty();) {
    const Term *term = pending.back();
    pending.pop_back();
    if (term->is(Term::Tag::Const) && readsTerms(term->constant()) &&
        types.canHoldGoal(term->types().front()))
      return true;
    if (!std::exchange(isSeen[term], true))
      pending.insert(pending.end(), term->children.begin(), term->children.end());
  }
  return false;
}

} // namespace lfc::ir
