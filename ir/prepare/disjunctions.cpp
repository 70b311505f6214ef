// `p :- a X, (b X ; c)` becomes `p :- a X, p$or X.  p$or X :- b X.  p$or X :- c.`
//
// As in Teyjus, a cut in a branch commits that branch and not the disjunction. Such a branch
// therefore gets a predicate of its own.
#include "ir/lifting.h"
#include "ir/prepare/prepare.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

void collectBranches(Goal goal, std::vector<Goal> &branches) {
  if (!goal.is(Goal::Tag::Or))
    return branches.push_back(std::move(goal));
  for (Goal &branch : goal.goals)
    collectBranches(std::move(branch), branches);
}

class DisjunctionLifter {
public:
  DisjunctionLifter(Signature &signature, const Rule &rule, std::vector<Rule> &lifted)
      : signature_(signature), rule_(rule), lifted_(lifted) {}

  void lift(Goal &root) {
    forEachGoal(root, [&](Goal &goal) {
      if (!goal.is(Goal::Tag::Or))
        return;
      if (!types_)
        findTypes();
      const std::set<VarId> free = freeVariables(goal);
      std::vector<Goal> branches;
      collectBranches(std::move(goal), branches);
      for (Goal &branch : branches) {
        lift(branch);
        if (cutsItsClause(branch))
          branch = define("$branch", free, {branch});
      }
      goal = define("$or", free, std::move(branches));
    });
  }

private:
  void findTypes() {
    VariableTypes &types = types_.emplace(signature_);
    types.note(rule_.clause.head);
    forEachTerm(rule_.clause.body, [&](const Term *term) { types.note(term); });
  }

  /// Makes the bodies the clauses of a new predicate, and returns its call.
  Goal define(const char *suffix, const std::set<VarId> &free, std::vector<Goal> bodies) {
    Lifted lifted = liftGoals(signature_, rule_, suffix, free, *types_, std::move(bodies));
    std::ranges::move(lifted.rules, std::back_inserter(lifted_));
    return Goal::call(lifted.call);
  }

  Signature &signature_;
  const Rule &rule_;
  std::vector<Rule> &lifted_;
  std::optional<VariableTypes> types_; // once there is a disjunction
};

} // namespace

void liftDisjunctions(Program &program) {
  std::vector<Rule> lifted;
  for (Rule &rule : program.rules)
    DisjunctionLifter(program.signature, rule, lifted).lift(rule.clause.body);
  std::move(lifted.begin(), lifted.end(), std::back_inserter(program.rules));
}

} // namespace lfc::ir
