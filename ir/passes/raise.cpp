// Marks the procedures that gain from being raised; `specialise` raises them where they are called.
//
// Requires: the procedure is direct and takes no types.
// Ensures:  a raised call has the solutions of the call that it stands for, since each variable
//           that it makes is applied to all the eigenvariables that it would have seen.
#include "ir/passes/raise.h"

#include <fmt/format.h>

#include "ir/abstraction.h"
#include "ir/limits.h"
#include "ir/passes/passes.h"
#include "ir/passes/results.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// For a head such as `of (app F E) (B E)`. tjsim binds a plain variable to `B E`, but lets a
/// raised one wait, and retries that at each later step.
bool yieldsApplication(const Rule &rule) {
  return llvm::any_of(firstEquations(rule.clause), [](const Goal &equation) {
    return equation.other->is(Term::Tag::App) && equation.other->head()->is(Term::Tag::Var);
  });
}

void raiseRule(Unit &unit, Rule &rule, ConstId raised, uint32_t count) {
  Clause &clause = rule.clause;
  std::vector<bool> isRaised(rule.variables.size());
  for (const VarId id : clause.quantified)
    isRaised[indexOf(id)] = !rule.variables[indexOf(id)].isType;
  std::vector<const Term *> eigenvariables(count);
  for (const Term *&variable : eigenvariables)
    variable = unit.quantify(rule, clause, "x");

  const auto applied = [&](const Term *variable) {
    return isRaised[indexOf(variable->variable())] ? unit.terms().apply(variable, eigenvariables)
                                                   : variable;
  };
  clause.head =
      raiseCall(unit, raised, substitute(unit.terms(), clause.head, applied), eigenvariables);
  substitute(unit.terms(), clause.body, applied);

  // The first equations stay with the head, as equations between abstractions.
  std::vector<Goal> body;
  for (const Goal &equation : firstEquations(clause))
    body.push_back(Goal::unify(abstractOver(unit.terms(), eigenvariables, equation.term),
                               abstractOver(unit.terms(), eigenvariables, equation.other)));
  Goal rest = Goal::all(conjunctsOf(clause.body).drop_front(body.size()).vec());
  for (const Term *variable : llvm::reverse(eigenvariables))
    rest = Goal::around(Goal::Tag::Reenter, std::move(rest), variable->variable());
  body.push_back(std::move(rest));
  clause.body = Goal::all(std::move(body));
}

const Term *raisedType(Unit &unit, const Procedure &original, uint32_t count) {
  TermPool &terms = unit.terms();
  const Term *unknown = terms.variable(VarId{0});
  std::vector<const Term *> parameters(count);
  ArgumentTypes types(unit.signature, original.name);
  for (uint32_t i = 0; i < original.arity(); ++i) {
    const Term *type = types.next();
    parameters.push_back(terms.arrow(unknown, type == nullptr ? unknown : type));
  }
  return predicateType(terms, parameters);
}

} // namespace

const Term *raiseCall(Unit &unit, ConstId raised, const Term *call, Terms eigenvariables) {
  std::vector<const Term *> args = eigenvariables.vec();
  for (const Term *arg : call->args())
    args.push_back(abstractOver(unit.terms(), eigenvariables, arg));
  return unit.redirect(call, raised, args);
}

Procedure &addRaised(Unit &unit, const Procedure &original, uint32_t count) {
  Procedure &raised =
      unit.addHidden(fmt::format("{}^{}", unit.signature[original.name].name, count),
                     raisedType(unit, original, count), count + original.arity(), 0);
  raised.raisedOver = count;
  raised.rules = original.rules;
  for (Rule &rule : raised.rules)
    raiseRule(unit, rule, raised.name, count);
  return raised;
}

void markForRaising(Unit &unit) {
  for (Procedure &procedure : unit.procedures) {
    if (!procedure.direct || procedure.arity() < 2 ||
        procedure.arity() + kMaxRaised > kMaxArguments ||
        unit.signature[procedure.name].typeEnvSize > 0)
      continue;
    const auto isSmall = [](const Rule &rule) { return weightOf(rule.clause) <= kMaxRaisedWeight; };
    procedure.isWorthRaising = storesInput(unit.signature, procedure) &&
                               llvm::all_of(procedure.rules, isSmall) &&
                               llvm::none_of(procedure.rules, yieldsApplication);
  }
}

} // namespace lfc::ir
