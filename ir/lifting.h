// Makes goals of a rule the clauses of a new, hidden predicate over their variables.
#pragma once

#include <set>

#include "ir/program.h"
#include "ir/variable_types.h"

namespace lfc::ir {

struct Lifted {
  const Term *call;
  std::vector<Rule> rules; // one for each body
};

/// The predicate's name is that of the rule's own, and `suffix`.
Lifted liftGoals(Signature &signature, const Rule &rule, const char *suffix,
                 const std::set<VarId> &variables, const VariableTypes &known,
                 std::vector<Goal> bodies);

} // namespace lfc::ir
