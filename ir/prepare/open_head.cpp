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
    matches.push_back(Goal::match(parameter, std::exchange(type, parameter)));
  }

  std::vector<Goal> writes;
  for (const bool areFresh : {false, true})
    for (size_t i = 0; i < args.size(); ++i) {
      if ((!modes.empty() && modes[i] == Mode::Fresh) != areFresh)
        continue;
      if (claim(args[i])) {
        parameters[i] = args[i];
        continue;
      }
      if (!areFresh)
        forEachVariable(args[i], [&](VarId id) { seen[indexOf(id)] = true; });
      parameters[i] = unit.quantify(rule, clause, "A");
      (areFresh ? writes : matches).push_back(Goal::match(parameters[i], args[i]));
    }
  if (matches.empty() && writes.empty())
    return;

  clause.head = unit.terms().apply(unit.terms().constant(clause.predicate(), types), parameters);
  std::vector<Goal> body = std::move(matches);
  const llvm::MutableArrayRef<Goal> goals = conjunctsOf(clause.body);
  const auto rest = goals.begin() + firstEquations(clause).size();
  std::move(goals.begin(), rest, std::back_inserter(body));
  llvm::append_range(body, writes);
  std::move(rest, goals.end(), std::back_inserter(body));
  clause.body = Goal::all(std::move(body));
}

} // namespace lfc::ir
