// Comparing constructors is cheap, and unifying two values walks them. So each later occurrence of
// a variable in a head becomes an equation, which runs only when all constructors have matched:
//
//   pick (push G (free F)) F (push G used).
//   pick (push G (free F)) F' A :- F = F', A = push G used.
//
// The last argument moves whole, since nothing cheap is left to wait for.
//
// Requires: nothing; the order of equations does not change their solution.
// Ensures:  no variable is matched twice in the constructors of a head.
#include <fmt/core.h>

#include "ir/passes/passes.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

class Linearizer {
public:
  Linearizer(Unit &unit, Rule &rule) : unit_(unit), rule_(rule), seen_(rule.variables.size()) {}

  void run(llvm::ArrayRef<Mode> modes) {
    Clause &clause = rule_.clause;
    std::vector<const Term *> args = clause.head->args().vec();
    std::vector<size_t> order;
    for (const Mode mode : {Mode::Ground, Mode::Any})
      for (size_t i = 0; i < args.size(); ++i)
        if (modes[i] == mode)
          order.push_back(i);

    for (const size_t i : order) {
      const bool isLast = i == order.back() && modes[i] == Mode::Any;
      if (!isLast)
        args[i] = linearize(args[i]);
      else if (!equations_.empty() && args[i]->hasVariables && !args[i]->is(Term::Tag::Var))
        args[i] = postpone(args[i], "A");
    }
    if (equations_.empty())
      return;
    if (unit_.explain)
      rule_.remarks.push_back(
          fmt::format("{} equation(s) wait until the head has matched", equations_.size()));
    clause.head = unit_.redirect(clause.head, clause.predicate(), args);
    equations_.push_back(std::move(clause.body));
    clause.body = Goal::all(std::move(equations_));
  }

private:
  const Term *linearize(const Term *pattern) {
    if (pattern->is(Term::Tag::Var)) {
      const uint32_t index = indexOf(pattern->variable());
      if (seen_[index])
        return postpone(pattern, rule_.variables[index].name + "'");
      seen_[index] = true;
    }
    if (!pattern->hasVariables || pattern->treeSize > kMaxRepeatedPattern ||
        !isStructure(unit_.signature, pattern))
      return pattern;
    std::vector<const Term *> args;
    for (const Term *arg : pattern->args())
      args.push_back(linearize(arg));
    return pattern->args() == Terms(args) ? pattern : unit_.terms().apply(pattern->head(), args);
  }

  const Term *postpone(const Term *pattern, std::string name) {
    const Term *variable = unit_.quantify(rule_, rule_.clause, std::move(name));
    equations_.push_back(Goal::unify(variable, pattern));
    return variable;
  }

  Unit &unit_;
  Rule &rule_;
  std::vector<bool> seen_;
  std::vector<Goal> equations_;
};

} // namespace

void linearizeHeads(Unit &unit) {
  for (Procedure &procedure : unit.procedures)
    for (Rule &rule : procedure.rules)
      Linearizer(unit, rule).run(procedure.modes);
}

} // namespace lfc::ir
