// A query may pass anything, but its last argument (in LF, the proof) is mostly a new variable. The
// entry tests for that, and `specialise` takes the variable for fresh after the test:
//
//   p$entry A P :- unshared P [A], !, p A P.
//   p$entry A P :- p A P.
//
// Requires: none of the program's assumptions is in force at an entry. The test rules out every
//           other way to P: the arguments, waiting equations, and a query's own assumptions.
// Ensures:  only the entry of a predicate changes.
#include "ir/passes/passes.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// Guards bring a second version of all that they reach, so only this much code gets them.
constexpr uint64_t kGuardedWeight = 20'000;

struct Behaviour {
  bool callsByName = false;
  bool assumes = false;
  bool interprets = false; // terms, as goals

  bool mayEnterUnderAssumption() const { return callsByName || (assumes && interprets); }
};

Behaviour behaviourOf(const Unit &unit) {
  Behaviour found;
  for (const Procedure &procedure : unit.procedures) {
    found.callsByName |= !procedure.direct && !unit.isHidden(procedure.name);
    for (const Rule &rule : procedure.rules)
      forEachGoal(rule.clause.body, [&](const Goal &goal) {
        found.assumes |= goal.is(Goal::Tag::Assume);
        found.interprets |= interpretsTerm(goal);
      });
  }
  return found;
}

bool makesCalls(const Rule &rule) {
  bool found = false;
  forEachGoal(rule.clause.body, [&](const Goal &goal) { found |= goal.is(Goal::Tag::Call); });
  return found;
}

ConstId addGuard(Unit &unit, const Procedure &procedure) {
  const Constant constant = unit.signature[procedure.name];
  Procedure &guard = unit.addHidden(constant.name + "$entry", constant.type, procedure.arity(),
                                    constant.typeEnvSize);
  Rule general = unit.mostGeneralRule(guard);
  const Term *head = general.clause.head;
  general.clause.body = Goal::call(unit.redirect(head, procedure.name, head->args()));

  Rule fast = general;
  const Goal test{.tag = Goal::Tag::Unshared,
                  .term = head->args().back(),
                  .other = listOf(unit.terms(), head->args().drop_back())};
  fast.clause.body = Goal::all({test, {Goal::Tag::Cut}, general.clause.body});
  guard.rules = {fast, general};
  return guard.name;
}

} // namespace

void guardEntries(Unit &unit) {
  if (!unit.isWhole() || unit.entriesAreFresh)
    return;
  const Behaviour behaviour = behaviourOf(unit);
  if (behaviour.mayEnterUnderAssumption())
    return;
  // The test walks the arguments, which a program should not pay for each time it calls a term.
  const std::vector<bool> usedAsTerm = behaviour.interprets
                                           ? unit.constantsInTerms()
                                           : std::vector<bool>(unit.signature.constants.size());

  // What a specification is asked tends to stand at its end.
  uint64_t weight = 0;
  for (Entry &entry : llvm::reverse(unit.entries)) {
    const Procedure &procedure = *unit.find(entry.procedure);
    if (weight > kGuardedWeight)
      break;
    if (procedure.arity() == 0 || usedAsTerm[indexOf(entry.name)] ||
        unit.signature[entry.name].scope != Scope::Global ||
        llvm::none_of(procedure.rules, makesCalls))
      continue;
    for (const Rule &rule : procedure.rules)
      weight += std::min(weightOf(rule.clause), kGuardedWeight / 100);
    entry.procedure = addGuard(unit, procedure);
  }
}

} // namespace lfc::ir
