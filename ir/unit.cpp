#include "ir/unit.h"

#include <fmt/format.h>

#include "ir/term_map.h"
#include "ir/walk.h"

namespace lfc::ir {

Procedure *Unit::find(ConstId name) {
  return indexOf(name) < byName_.size() ? byName_[indexOf(name)] : nullptr;
}

Procedure &Unit::add(ConstId name, uint32_t arity) {
  Procedure &procedure = procedures.emplace_back(Procedure{name, std::vector(arity, Mode::Any)});
  byName_.resize(signature.constants.size());
  byName_[indexOf(name)] = &procedure;
  return procedure;
}

Procedure &Unit::addHidden(std::string name, const Term *type, uint32_t arity, uint32_t typeCount) {
  Procedure &procedure =
      add(signature.add(Constant{std::move(name), type, Scope::Hidden, typeCount}), arity);
  procedure.direct = true;
  return procedure;
}

std::vector<bool> Unit::constantsInTerms() const {
  std::vector<const Term *> pending;
  for (const Procedure &procedure : procedures)
    for (const Rule &rule : procedure.rules) {
      forEachClause(rule.clause, [&](const Clause &clause) {
        llvm::append_range(pending, clause.head->args());
      });
      forEachGoal(rule.clause.body, [&](const Goal &goal) {
        for (const Term *term : {goal.term, goal.other})
          if (term != nullptr)
            llvm::append_range(pending, goal.is(Goal::Tag::Call) ? term->args() : Terms(term));
      });
    }

  std::vector<bool> found(signature.constants.size());
  TermMap<bool> visited;
  while (!pending.empty()) {
    const Term *term = pending.back();
    pending.pop_back();
    if (term->is(Term::Tag::Const))
      found[indexOf(term->constant())] = true;
    else if (!term->children.empty() && !std::exchange(visited[term], true))
      llvm::append_range(pending, term->children);
  }
  return found;
}

void Unit::dropUnreachable() {
  std::vector<bool> reached(signature.constants.size());
  std::vector<const Procedure *> pending;
  const auto reach = [&](ConstId name) {
    if (const Procedure *procedure = find(name); procedure != nullptr && !reached[indexOf(name)]) {
      reached[indexOf(name)] = true;
      pending.push_back(procedure);
    }
  };
  for (const Entry &entry : entries)
    reach(entry.procedure);
  while (!pending.empty()) {
    const Procedure *procedure = pending.back();
    pending.pop_back();
    for (const Rule &rule : procedure->rules)
      forEachGoal(rule.clause.body, [&](const Goal &goal) {
        if (goal.is(Goal::Tag::Call))
          reach(goal.term->head()->constant());
        for (const Clause &assumed : goal.assumed)
          reach(assumed.predicate());
      });
  }

  std::erase_if(procedures, [&](const Procedure &each) { return !reached[indexOf(each.name)]; });
  byName_.assign(signature.constants.size(), nullptr);
  for (Procedure &procedure : procedures)
    byName_[indexOf(procedure.name)] = &procedure;
}

const Term *Unit::redirect(const Term *atom, ConstId predicate, Terms args) {
  return terms().apply(terms().constant(predicate, atom->head()->types()), args);
}

const Term *Unit::quantify(Rule &rule, Clause &clause, std::string name, bool isType) {
  return terms().variable(
      clause.quantified.emplace_back(rule.addVariable(std::move(name), isType)));
}

Rule Unit::mostGeneralRule(const Procedure &procedure) {
  Rule rule;
  std::vector<const Term *> args(procedure.arity());
  std::vector<const Term *> types(signature[procedure.name].typeEnvSize);
  for (size_t i = 0; i < args.size(); ++i)
    args[i] = quantify(rule, rule.clause, fmt::format("A{}", i + 1));
  for (size_t i = 0; i < types.size(); ++i)
    types[i] = quantify(rule, rule.clause, fmt::format("T{}", i + 1), true);
  rule.clause.head = terms().apply(terms().constant(procedure.name, types), args);
  return rule;
}

} // namespace lfc::ir
