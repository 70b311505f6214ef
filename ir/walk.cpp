#include "ir/walk.h"

#include "ir/term_map.h"

namespace lfc::ir {
namespace {

/// Walking a smaller term again costs less than remembering it.
constexpr uint32_t kWorthRemembering = 128;

void visitVariables(const Term *term, VariableVisitor visit, TermMap<uint8_t> &visits) {
  if (term->treeSize > kWorthRemembering) {
    uint8_t &count = visits[term];
    if (count == 2)
      return;
    ++count;
  }
  for (const Term *child : term->children) {
    if (child->is(Term::Tag::Var))
      visit(child->variable());
    else if (child->hasVariables)
      visitVariables(child, visit, visits);
  }
}

const Term *replaceVariables(TermPool &terms, const Term *term, Substitution valueOf,
                             TermMap<const Term *> &done) {
  if (!term->hasVariables)
    return term;
  if (term->is(Term::Tag::Var))
    return valueOf(term);
  if (const Term *const *known = done.find(term))
    return *known;

  std::vector<const Term *> children;
  children.reserve(term->children.size());
  for (const Term *child : term->children)
    children.push_back(replaceVariables(terms, child, valueOf, done));
  const Term *result = term->children == Terms(children) ? term : terms.rebuild(term, children);
  if (term->treeSize > kWorthRemembering)
    done[term] = result;
  return result;
}

} // namespace

void forEachVariable(const Term *term, VariableVisitor visit) {
  if (term->is(Term::Tag::Var))
    return visit(term->variable());
  if (!term->hasVariables)
    return;
  TermMap<uint8_t> visits;
  visitVariables(term, visit, visits);
}

void forEachVariable(const Goal &goal, VariableVisitor visit) {
  forEachTerm(goal, [&](const Term *term) { forEachVariable(term, visit); });
}

void forEachVariable(const Clause &clause, VariableVisitor visit) {
  forEachVariable(clause.head, visit);
  forEachVariable(clause.body, visit);
}

std::set<VarId> freeVariables(const Goal &goal) {
  std::set<VarId> free;
  forEachVariable(goal, [&](VarId id) { free.insert(id); });
  forEachGoal(goal, [&](const Goal &part) {
    if (part.is(Goal::Tag::Forall) || part.is(Goal::Tag::Exists))
      free.erase(part.variable);
    for (const Clause &clause : part.assumed)
      for (const VarId id : clause.quantified)
        free.erase(id);
  });
  return free;
}

std::set<VarId> freeVariables(const Clause &clause) {
  std::set<VarId> free = freeVariables(clause.body);
  forEachVariable(clause.head, [&](VarId id) { free.insert(id); });
  for (const VarId id : clause.quantified)
    free.erase(id);
  return free;
}

bool occursIn(const Term *variable, const Term *term) {
  bool found = false;
  forEachVariable(term, [&](VarId id) { found |= id == variable->variable(); });
  return found;
}

const Term *substitute(TermPool &terms, const Term *term, Substitution valueOf) {
  TermMap<const Term *> done;
  return replaceVariables(terms, term, valueOf, done);
}

void substitute(TermPool &terms, Goal &goal, Substitution valueOf) {
  forEachTerm(goal, [&](const Term *&term) { term = substitute(terms, term, valueOf); });
}

llvm::ArrayRef<Goal> conjunctsOf(const Goal &goal) {
  return goal.is(Goal::Tag::And) ? llvm::ArrayRef<Goal>(goal.goals) : llvm::ArrayRef<Goal>(goal);
}

llvm::MutableArrayRef<Goal> conjunctsOf(Goal &goal) {
  return goal.is(Goal::Tag::And) ? llvm::MutableArrayRef<Goal>(goal.goals)
                                 : llvm::MutableArrayRef<Goal>(goal);
}

void flatten(Goal &goal) {
  for (Goal &part : goal.goals)
    flatten(part);
  if (goal.is(Goal::Tag::And))
    goal = Goal::all(std::move(goal.goals));
}

llvm::ArrayRef<Goal> firstEquations(const Clause &clause) {
  return conjunctsOf(clause.body).take_while([](const Goal &goal) {
    return goal.is(Goal::Tag::Unify);
  });
}

const Term *patternOfArgument(const Clause &clause, size_t argument) {
  const Term *term = clause.head->args()[argument];
  const auto holdsTerm = [&](const Term *earlier) { return occursIn(term, earlier); };
  if (term->is(Term::Tag::Var))
    for (const Goal &equation : firstEquations(clause))
      if (equation.term == term && !equation.other->is(Term::Tag::Var))
        return llvm::any_of(clause.head->args().take_front(argument), holdsTerm) ? term
                                                                                 : equation.other;
  return term;
}

bool cutsItsClause(const Goal &goal) {
  return goal.is(Goal::Tag::Cut) ||
         (!goal.is(Goal::Tag::Or) && llvm::any_of(goal.goals, cutsItsClause));
}

bool interpretsTerm(const Goal &goal) {
  if (!goal.is(Goal::Tag::Call))
    return goal.is(Goal::Tag::Solve);
  const ConstId callee = goal.term->head()->constant();
  return callee == pervasive::kSolve || callee == pervasive::kNot;
}

uint64_t weightOf(const Clause &clause) {
  uint64_t weight = clause.head->treeSize;
  forEachTerm(clause.body, [&](const Term *term) { weight += term->treeSize; });
  return weight;
}

uint64_t weightOf(llvm::ArrayRef<Rule> rules) {
  uint64_t weight = 0;
  for (const Rule &rule : rules)
    weight += weightOf(rule.clause);
  return weight;
}

} // namespace lfc::ir
