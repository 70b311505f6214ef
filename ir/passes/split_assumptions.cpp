// Gives the assumed clauses of a predicate a name of their own, so that its other clauses can be
// called directly, specialised and indexed:
//
//   of (lam B) … :- pi x\ of x S => …      of E T :- of$assumed E T.
//                                          of (lam B) … :- pi x\ of$assumed x S => …
//
// Requires: the predicate will be called directly, so that a query cannot assume clauses for it. No
//           assumed clause of it may cut, which would have to cut the others too.
// Ensures:  assumptions are still tried newest first, and before the rest.
#include <map>

#include "ir/passes/passes.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// A goal that is interpreted may turn out to be a cut.
bool mayCut(const Clause *clause) {
  bool found = cutsItsClause(clause->body);
  forEachGoal(clause->body, [&](const Goal &goal) { found |= interpretsTerm(goal); });
  return found;
}

ConstId addAssumedTwin(Unit &unit, Procedure &procedure) {
  const Constant constant = unit.signature[procedure.name];
  Procedure &twin = unit.addHidden(constant.name + "$assumed", constant.type, procedure.arity(),
                                   constant.typeEnvSize);
  twin.direct = false;

  Rule rule = unit.mostGeneralRule(procedure);
  const Term *head = rule.clause.head;
  rule.clause.body = Goal::call(unit.redirect(head, twin.name, head->args()));
  rule.origin.label = "its assumptions";
  procedure.rules.insert(procedure.rules.begin(), std::move(rule));
  return twin.name;
}

} // namespace

void splitAssumptions(Unit &unit) {
  if (!unit.isWhole() || !unit.signature.imported.empty())
    return;
  // The clauses of a rule stay where they are when the rule moves.
  std::map<ConstId, std::vector<Clause *>> assumed;
  for (Procedure &procedure : unit.procedures)
    for (Rule &rule : procedure.rules)
      forEachGoal(rule.clause.body, [&](Goal &goal) {
        for (Clause &clause : goal.assumed)
          assumed[clause.predicate()].push_back(&clause);
      });

  for (const auto &[name, clauses] : assumed) {
    if (llvm::any_of(clauses, mayCut))
      continue;
    const ConstId twin = addAssumedTwin(unit, *unit.find(name));
    for (Clause *clause : clauses)
      clause->head = unit.redirect(clause->head, twin, clause->head->args());
  }
}

} // namespace lfc::ir
