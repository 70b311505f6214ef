// Walks over terms and goals. Their time follows the size of a term with its sharing.
#pragma once

#include <set>

#include <llvm/ADT/STLExtras.h>

#include "ir/program.h"

namespace lfc::ir {

using VariableVisitor = llvm::function_ref<void(VarId)>;
using Substitution = llvm::function_ref<const Term *(const Term *variable)>;

/// Visits a variable once if it occurs once, and at least twice if it occurs more often.
void forEachVariable(const Term *term, VariableVisitor visit);
void forEachVariable(const Goal &goal, VariableVisitor visit);
void forEachVariable(const Clause &clause, VariableVisitor visit);

/// Those that are bound outside.
std::set<VarId> freeVariables(const Goal &goal);
std::set<VarId> freeVariables(const Clause &clause);

bool occursIn(const Term *variable, const Term *term);

/// Replaces variables by closed terms. It does not reduce.
const Term *substitute(TermPool &terms, const Term *term, Substitution valueOf);
void substitute(TermPool &terms, Goal &goal, Substitution valueOf);

/// Visits a goal, then the goals in it and in the clauses that it assumes.
template <class AnyGoal, class Visit> void forEachGoal(AnyGoal &goal, const Visit &visit) {
  visit(goal);
  for (auto &clause : goal.assumed)
    forEachGoal(clause.body, visit);
  for (auto &part : goal.goals)
    forEachGoal(part, visit);
}

/// Visits a clause, then all that it assumes.
template <class AnyClause, class Visit> void forEachClause(AnyClause &clause, const Visit &visit) {
  visit(clause);
  forEachGoal(clause.body, [&](auto &goal) {
    for (auto &assumed : goal.assumed)
      visit(assumed);
  });
}

/// Visits the places that hold the terms of a goal, and of all that is in it.
template <class AnyGoal, class Visit> void forEachTerm(AnyGoal &root, const Visit &visit) {
  forEachGoal(root, [&](auto &goal) {
    if (goal.term != nullptr)
      visit(goal.term);
    if (goal.other != nullptr)
      visit(goal.other);
    for (auto &clause : goal.assumed)
      visit(clause.head);
  });
}

/// The parts of a conjunction, or the goal itself.
llvm::ArrayRef<Goal> conjunctsOf(const Goal &goal);
llvm::MutableArrayRef<Goal> conjunctsOf(Goal &goal);

/// Joins the conjunctions that a pass has left within others.
void flatten(Goal &goal);

/// The Unify goals with which the body starts.
llvm::ArrayRef<Goal> firstEquations(const Clause &clause);

/// An argument of the head or, if that is a new variable, what one of those equations makes of it.
const Term *patternOfArgument(const Clause &clause, size_t argument);

/// Whether running the goal can cut the clause that it is in.
bool cutsItsClause(const Goal &goal);

/// Whether the goal itself, not one of its parts, runs a term as a goal.
bool interpretsTerm(const Goal &goal);

/// The nodes of a clause's terms when sharing is undone, as a measure of its code.
uint64_t weightOf(const Clause &clause);
uint64_t weightOf(llvm::ArrayRef<Rule> rules);

} // namespace lfc::ir
