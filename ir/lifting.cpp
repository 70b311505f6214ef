#include "ir/lifting.h"

namespace lfc::ir {

Lifted liftGoals(Signature &signature, const Rule &rule, const char *suffix,
                 const std::set<VarId> &variables, const VariableTypes &known,
                 std::vector<Goal> bodies) {
  std::vector<const Term *> args;
  std::vector<const Term *> types;
  for (const VarId id : variables)
    (rule.variables[indexOf(id)].isType ? types : args).push_back(signature.terms.variable(id));

  const ConstId name =
      signature.add(Constant{.name = signature[rule.clause.predicate()].name + suffix,
                             .type = known.predicateOver(args, types),
                             .scope = Scope::Hidden,
                             .typeEnvSize = static_cast<uint32_t>(types.size())});
  Lifted lifted{signature.terms.apply(signature.terms.constant(name, types), args)};
  for (Goal &body : bodies)
    lifted.rules.push_back(
        {.clause = {{variables.begin(), variables.end()}, lifted.call, std::move(body)},
         .variables = rule.variables,
         .origin = rule.origin});
  return lifted;
}

} // namespace lfc::ir
