// A predicate that only names some arithmetic is replaced by it. That saves a call and a frame, the
// caller keeps its registers, and a comparison becomes a guard that other passes can see:
//
//   less X Y :- X < Y.
//   min X Y X :- less X Y, !.            min X Y X :- X < Y, !.
//
// Requires: the callee is direct, and has one clause, whose head takes any arguments. The caller
//           interprets no goal, since how far a cut in that reaches depends on the calls before it.
// Ensures:  the same expressions are evaluated, in the same order.
#include "ir/passes/passes.h"
#include "ir/reduction.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// A few comparisons. Beside more arithmetic than that, a call costs little.
constexpr uint64_t kMaxInlinedWeight = 60;

bool onlyNamesArithmetic(const Procedure &procedure) {
  if (!procedure.direct || procedure.rules.size() != 1)
    return false;
  const Clause &clause = procedure.rules[0].clause;
  const auto computes = [](const Goal &goal) {
    return goal.is(Goal::Tag::Call) && onlyComputes(goal.term->head()->constant());
  };
  std::set<const Term *> parameters;
  const auto isParameter = [&](const Term *arg) {
    return arg->is(Term::Tag::Var) && parameters.insert(arg).second;
  };
  return llvm::all_of(conjunctsOf(clause.body), computes) && clause.head->head()->types().empty() &&
         llvm::all_of(clause.head->args(), isParameter) && weightOf(clause) <= kMaxInlinedWeight;
}

/// False if the arguments are too large for that.
bool replaceByBody(TermPool &terms, Rule &caller, Goal &call, const Rule &callee) {
  std::vector<const Term *> values(callee.variables.size());
  for (const auto [parameter, arg] : llvm::zip(callee.clause.head->args(), call.term->args()))
    values[indexOf(parameter->variable())] = arg;
  std::vector<VarId> locals;
  Goal body = callee.clause.body;
  substitute(terms, body, [&](const Term *variable) {
    const Term *&value = values[indexOf(variable->variable())];
    if (const Variable &local = callee.variables[indexOf(variable->variable())]; value == nullptr)
      value = terms.variable(locals.emplace_back(caller.addVariable(local.name, local.isType)));
    return value;
  });
  for (Goal &goal : conjunctsOf(body))
    if (goal.term = reduce(terms, goal.term); goal.term == nullptr)
      return false;
  for (const VarId local : locals)
    body = Goal::exists(local, std::move(body));
  call = std::move(body);
  return true;
}

} // namespace

void inlineArithmetic(Unit &unit) {
  std::set<ConstId> inlined;
  for (const Procedure &procedure : unit.procedures)
    if (onlyNamesArithmetic(procedure))
      inlined.insert(procedure.name);
  if (inlined.empty())
    return;

  unit.forEachRule([&](Rule &rule) {
    bool interprets = false;
    forEachGoal(rule.clause.body, [&](const Goal &goal) { interprets |= interpretsTerm(goal); });
    bool hasChanged = false;
    forEachGoal(rule.clause.body, [&](Goal &goal) {
      if (!interprets && goal.is(Goal::Tag::Call))
        if (const ConstId name = goal.term->head()->constant(); inlined.contains(name))
          hasChanged |= replaceByBody(unit.terms(), rule, goal, unit.find(name)->rules[0]);
    });
    if (hasChanged)
      flatten(rule.clause.body);
  });
  unit.dropUnreachable();
}

} // namespace lfc::ir
