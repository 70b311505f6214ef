#include "ir/passes/agenda.h"

#include <llvm/ADT/STLExtras.h>

#include "ir/types.h"

namespace lfc::ir {

Agenda::Agenda(Unit &unit)
    : unit_(unit), type_(unit.terms().sort(unit.signature.add(Kind{"$agenda", 0, Scope::Hidden}))),
      empty_(addConstructor("$empty", {})), both_(addConstructor("$both", {type_, type_})),
      under_(addConstructor("$under", {nullptr, nullptr, type_})),
      solver_(unit.addHidden("$abstract", predicateType(unit.terms(), type_), 1, 0)) {
  Rule rule;
  const Term *first = unit.quantify(rule, rule.clause, "L");
  const Term *rest = unit.quantify(rule, rule.clause, "M");
  const Term *applied = unit.quantify(rule, rule.clause, "P");
  const Term *value = unit.quantify(rule, rule.clause, "Q");
  const auto addRule = [&](const Term *agenda, std::vector<Goal> body) {
    Clause &clause = solver_.rules.emplace_back(rule).clause;
    clause.head = solve(agenda).term;
    clause.body = Goal::all(std::move(body));
  };
  addRule(empty_, {});
  addRule(all({first, rest}), {solve(first), solve(rest)});
  addRule(under(applied, value, rest), {Goal::unify(applied, value), solve(rest)});
}

const Term *Agenda::addConstructor(const char *name, Terms fields) const {
  const Term *type = functionType(unit_.terms(), fields, type_);
  return unit_.terms().constant(unit_.signature.add(Constant{name, type, Scope::Hidden}));
}

const Term *Agenda::all(Terms agendas) const {
  if (agendas.empty())
    return empty_;
  const Term *rest = agendas.back();
  for (const Term *agenda : llvm::reverse(agendas.drop_back()))
    rest = unit_.terms().apply(both_, {agenda, rest});
  return rest;
}

const Term *Agenda::under(const Term *applied, const Term *value, const Term *within) const {
  return unit_.terms().apply(under_, {applied, value, within});
}

Goal Agenda::solve(const Term *agenda) const {
  return Goal::call(unit_.terms().apply(unit_.terms().constant(solver_.name), agenda));
}

} // namespace lfc::ir
