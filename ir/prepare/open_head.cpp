#include <algorithm>
#include <utility>

#include "ir/prepare/prepare.h"
#include "ir/walk.h"

namespace lfc::ir {

void openHead(Unit &unit, Rule &rule, Clause &clause, llvm::ArrayRef<Mode> modes) {
  const Terms args = clause.head->args();
  std::vector<const Term *> parameters(args.size());
  std::vector<bool> seen(rule.variables.size(), true); // a captured variable has a value already
  for (const VarId id : clause.quantified)
    seen[indexOf(id)] = false;
  const auto claim = [&](const Term *term) {
    const bool isNew = term->is(Term::Tag::Var) && !seen[indexOf(term->variable())];
    if (isNew)
      seen[indexOf(term->variable())] = true;
    return isNew;
  };

  std::vector<Goal> matches;
  std::vector<const Term *> types = clause.head->head()->types().vec();
  for (const Term *&type : types) {
    if (claim(type))
      continue;
    const Term *parameter = unit.quantify(rule, clause, "T", true);
    matches.push_back(Goal::unify(parameter, std::exchange(type, parameter)));
  }

  std::vector<Goal> writes;
  for (const Mode mode : {Mode::Ground, Mode::Any, Mode::Fresh}) {
    const auto has = [&](size_t i) { return (modes.empty() ? Mode::Any : modes[i]) == mode; };
    for (size_t i = 0; i < args.size(); ++i)
      if (has(i) && claim(args[i]))
        parameters[i] = args[i];
    for (size_t i = 0; i < args.size(); ++i) {
      if (!has(i) || parameters[i] != nullptr)
        continue;
      if (mode != Mode::Fresh)
        forEachVariable(args[i], [&](VarId id) { seen[indexOf(id)] = true; });
      parameters[i] = unit.quantify(rule, clause, "A");
      (mode == Mode::Fresh ? writes : matches).push_back(Goal::unify(parameters[i], args[i]));
    }
  }
  if (matches.empty() && writes.empty())
    return;

  clause.head = unit.terms().apply(unit.terms().constant(clause.predicate(), types), parameters);
  std::vector<Goal> body = std::move(matches);
  if (clause.body.is(Goal::Tag::And))
    std::move(clause.body.goals.begin(), clause.body.goals.end(), std::back_inserter(body));
  else
    body.push_back(std::move(clause.body));
  const auto rest =
      llvm::find_if(body, [](const Goal &goal) { return !goal.is(Goal::Tag::Unify); });
  body.insert(rest, writes.begin(), writes.end());
  clause.body = Goal::all(std::move(body));
}

} // namespace lfc::ir
