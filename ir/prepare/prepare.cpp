#include "ir/prepare/prepare.h"

#include <fmt/format.h>

#include "ir/walk.h"

namespace lfc::ir {
namespace {

void openImports(Program &program) {
  if (program.signature.imported.empty())
    return;
  for (Rule &rule : program.rules)
    if (Goal &body = rule.clause.body; !body.is(Goal::Tag::True))
      body = Goal::around(Goal::Tag::Import, std::move(body));
}

Procedure &declare(Unit &unit, const Term *atom, const Origin &origin) {
  const ConstId name = atom->head()->constant();
  const auto arity = static_cast<uint32_t>(atom->args().size());
  Procedure *procedure = unit.find(name);
  if (procedure == nullptr)
    return unit.add(name, arity);
  if (procedure->arity() != arity)
    throw LimitError(origin, fmt::format("'{}' is used as a predicate of {} and of {} arguments",
                                         unit.signature[name].name, procedure->arity(), arity));
  return *procedure;
}

void groupRules(Unit &unit, std::vector<Rule> rules) {
  std::vector<ConstId> assumed;
  for (Rule &rule : rules) {
    Procedure &procedure = declare(unit, rule.clause.head, rule.origin);
    forEachGoal(rule.clause.body, [&](const Goal &goal) {
      if (goal.is(Goal::Tag::Call) &&
          unit.signature[goal.term->head()->constant()].scope != Scope::Pervasive)
        declare(unit, goal.term, rule.origin);
      for (const Clause &clause : goal.assumed)
        assumed.push_back(declare(unit, clause.head, rule.origin).name);
    });
    if (!unit.explain)
      rule.remarks.clear();
    linearizeHead(unit, rule);
    procedure.rules.push_back(std::move(rule));
  }

  // A hidden predicate has no name by which anything else could extend it.
  for (Procedure &procedure : unit.procedures)
    procedure.direct = unit.isHidden(procedure.name);
  for (const ConstId name : assumed)
    unit.find(name)->direct = false;
}

} // namespace

Unit prepare(Program program, bool explain) {
  if (program.linkage == Program::Linkage::Separate)
    for (Rule &rule : program.rules)
      rule.expectForeignClauses();
  openImports(program);
  liftDisjunctions(program);
  packWidePredicates(program);

  Unit unit;
  unit.signature = std::move(program.signature);
  unit.linkage = program.linkage;
  unit.explain = explain;
  unit.eigenvariable = unit.signature.add(Constant{.name = "$eigen", .scope = Scope::Hidden});
  groupRules(unit, std::move(program.rules));

  if (program.entries) {
    unit.entriesAreFresh = true;
    for (const ConstId name : *program.entries)
      if (unit.find(name) != nullptr)
        unit.entries.push_back({name, name});
  } else {
    for (const Procedure &procedure : unit.procedures)
      if (!unit.isHidden(procedure.name))
        unit.entries.push_back({procedure.name, procedure.name});
  }
  unit.dropUnreachable();
  return unit;
}

} // namespace lfc::ir
