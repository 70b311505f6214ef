// Calls a predicate by jumping to its code, instead of looking it up among the assumptions.
//
// Requires: nothing can add clauses to it: not this module by assuming them, and not another one.
// Ensures:  a direct procedure holds all the clauses that its predicate will ever have.
#include "ir/passes/passes.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

bool isClosedToOtherModules(const Constant &constant) {
  return constant.scope != Scope::Global || constant.exportdef;
}

} // namespace

void callDirectly(Unit &unit) {
  // Code that opens imports finds them through the table by which it was looked up.
  if (!unit.signature.imported.empty())
    return;

  for (Procedure &procedure : unit.procedures)
    procedure.direct = unit.isWhole() || (!procedure.rules.empty() &&
                                          isClosedToOtherModules(unit.signature[procedure.name]));

  const auto reopen = [&](ConstId name) {
    if (Procedure *procedure = unit.find(name))
      procedure->direct = false;
  };
  for (const Dependency &dependency : unit.signature.accumulated)
    for (const auto &[name, id] : dependency.constants)
      reopen(id);
  for (const Procedure &procedure : unit.procedures)
    for (const Rule &rule : procedure.rules)
      forEachGoal(rule.clause.body, [&](const Goal &goal) {
        for (const Clause &clause : goal.assumed)
          reopen(clause.predicate());
      });
}

} // namespace lfc::ir
