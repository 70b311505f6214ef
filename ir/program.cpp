#include "ir/program.h"

namespace lfc::ir {

Goal Goal::around(Tag tag, Goal body, VarId variable) {
  Goal goal{.tag = tag, .variable = variable};
  goal.goals.push_back(std::move(body));
  return goal;
}

Goal Goal::call(const Term *atom) { return {.tag = Tag::Call, .term = atom}; }

Goal Goal::solve(const Term *atom) { return {.tag = Tag::Solve, .term = atom}; }

Goal Goal::unify(const Term *left, const Term *right) {
  return {.tag = Tag::Unify, .term = left, .other = right};
}

Goal Goal::match(const Term *parameter, const Term *pattern) {
  return {.tag = Tag::Match, .term = parameter, .other = pattern};
}

Goal Goal::bind(const Term *variable, const Term *value) {
  return {.tag = Tag::Bind, .term = variable, .other = value};
}

Goal Goal::all(std::vector<Goal> goals) {
  Goal result{.tag = Tag::And};
  result.goals.reserve(goals.size());
  for (Goal &goal : goals) {
    if (goal.is(Tag::And))
      std::move(goal.goals.begin(), goal.goals.end(), std::back_inserter(result.goals));
    else if (!goal.is(Tag::True))
      result.goals.push_back(std::move(goal));
  }
  if (result.goals.size() > 1)
    return result;
  return result.goals.empty() ? Goal{} : std::move(result.goals[0]);
}

Goal Goal::any(std::vector<Goal> goals) {
  if (goals.size() > 1)
    return {.tag = Tag::Or, .goals = std::move(goals)};
  return goals.empty() ? Goal{.tag = Tag::Fail} : std::move(goals[0]);
}

Goal Goal::forall(VarId variable, Goal body) {
  return around(Tag::Forall, std::move(body), variable);
}

Goal Goal::exists(VarId variable, Goal body) {
  return around(Tag::Exists, std::move(body), variable);
}

Goal Goal::assume(std::vector<Clause> clauses, Goal body) {
  Goal goal = around(Tag::Assume, std::move(body));
  goal.assumed = std::move(clauses);
  return goal;
}

} // namespace lfc::ir
