#include "ir/passes/agenda.h"

#include <array>

#include <llvm/ADT/STLExtras.h>

#include "ir/passes/results.h"
#include "ir/types.h"

namespace lfc::ir {
namespace {

/// The depth at which a long equation costs as much as a second walk over one level: some hundred
/// nodes where results store their inputs, and else a few.
int32_t levelsInBlock(const Unit &unit) {
  const auto isLarge = [&](const Procedure &procedure) {
    return procedure.hasDeepResult && storesInput(unit.signature, procedure);
  };
  return llvm::any_of(unit.procedures, isLarge) ? 128 : 32;
}

} // namespace

Agenda::Agenda(Unit &unit)
    : unit_(unit), type_(unit.terms().sort(unit.signature.add(Kind{"$agenda", 0, Scope::Hidden}))),
      empty_(addConstructor("$empty", {})), both_(addConstructor("$both", {type_, type_})),
      under_(addConstructor("$under", {nullptr, nullptr, type_})),
      solver_(unit.addHidden("$abstract", predicateType(unit.terms(), type_), 1, 0)) {
  addRules();
}

void Agenda::addRules() const {
  TermPool &terms = unit_.terms();
  const Term *integer = terms.sort(pervasive::kInt);
  Procedure &levels =
      unit_.addHidden("$solve", predicateType(terms, {type_, integer, type_, type_}), 4, 0);
  Procedure &blocks = unit_.addHidden("$blocks", predicateType(terms, type_), 1, 0);
  const auto atom = [&](const Procedure &procedure, Terms args) {
    return terms.apply(terms.constant(procedure.name), args);
  };
  const auto call = [&](const Procedure &procedure, Terms args) {
    return Goal::call(atom(procedure, args));
  };

  Rule rule;
  const auto variable = [&](const char *name) { return unit_.quantify(rule, rule.clause, name); };
  const auto [l, m, n, k] = std::array{variable("L"), variable("M"), variable("N"), variable("K")};
  const auto [b, c, d] = std::array{variable("B"), variable("C"), variable("D")};
  const auto [p, q] = std::array{variable("P"), variable("Q")};
  const auto add = [&](Procedure &procedure, Terms args, std::vector<Goal> body) {
    Clause &clause = procedure.rules.emplace_back(rule).clause;
    clause.head = atom(procedure, args);
    clause.body = Goal::all(std::move(body));
  };

  const Term *count = terms.integer(levelsInBlock(unit_));
  const Term *item = under(p, q, m);
  const Term *less = terms.apply(terms.constant(pervasive::kIntSubtract), {n, terms.integer(1)});
  const Goal countDown =
      Goal::call(terms.apply(terms.constant(pervasive::kIs, integer), {k, less}));
  const Goal cut{Goal::Tag::Cut};
  // Agendas hold eigenvariables that are out of scope, so they are passed on unchecked.
  add(solver_, l, {call(levels, {l, count, empty_, b}), call(blocks, b)});
  add(levels, {empty_, n, b, c}, {cut, Goal::bind(c, b)});
  add(levels, {all({l, m}), n, b, d}, {call(levels, {l, n, b, c}), call(levels, {m, n, c, d})});
  add(levels, {item, terms.integer(0), b, c}, {cut, Goal::bind(c, all({item, b}))});
  add(levels, {item, n, b, c}, {Goal::unify(p, q), countDown, call(levels, {m, k, b, c})});
  add(blocks, empty_, {});
  add(blocks, all({item, b}), {call(levels, {m, count, b, c}), Goal::unify(p, q), call(blocks, c)});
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
