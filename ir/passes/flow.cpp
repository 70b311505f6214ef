#include "ir/passes/flow.h"

#include <set>

#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {

Flow::Flow(const Signature &signature, Rule &rule)
    : signature_(signature), rule_(rule), states_(rule.variables.size()) {}

bool Flow::isGround(const Term *term) const {
  bool ground = true;
  forEachVariable(term, [&](VarId id) { ground &= states_[indexOf(id)].mode == Mode::Ground; });
  return ground;
}

bool Flow::isFresh(const Term *term) const {
  return term->is(Term::Tag::Var) && isRaisedFresh(term);
}

bool Flow::isRaisedFresh(const Term *term) const {
  if (!term->head()->is(Term::Tag::Var))
    return false;
  const State &head = state(term->head());
  if (head.mode != Mode::Fresh || head.universe + term->args().size() != universe_)
    return false;
  std::set<const Term *> seen;
  return llvm::all_of(term->args(), [&](const Term *arg) {
    return arg->is(Term::Tag::Var) && state(arg).isEigenvariable &&
           state(arg).universe > head.universe && seen.insert(arg).second;
  });
}

void Flow::escape(VarId id) {
  if (Mode &mode = states_[indexOf(id)].mode; mode == Mode::Fresh)
    mode = Mode::Any;
}

void Flow::escape(const Term *term) {
  forEachVariable(term, [&](VarId id) { escape(id); });
}

// Only what the machine matches field by field is known to succeed at once: any other equation
// may wait. A large pattern may be shared, and is then unified whole.
void Flow::matchGround(const Term *pattern) {
  if (pattern->is(Term::Tag::Var)) {
    if (state(pattern).mode == Mode::Fresh)
      markGround(pattern);
  } else if (pattern->treeSize <= kMaxRepeatedPattern && isStructure(signature_, pattern)) {
    for (const Term *arg : pattern->args())
      matchGround(arg);
  }
}

void Flow::walk(Clause &clause, llvm::ArrayRef<Mode> modes) {
  for (const VarId id : clause.quantified)
    states_[indexOf(id)] = {Mode::Fresh, false, universe_};
  const Terms args = clause.head->args();
  for (size_t i = 0; i < modes.size(); ++i)
    if (modes[i] == Mode::Ground)
      matchGround(args[i]);
  escape(clause.head->head());
  for (size_t i = 0; i < args.size(); ++i)
    if (modes.empty() || modes[i] != Mode::Fresh)
      escape(args[i]);
  walk(clause.body);
}

void Flow::walk(Goal &goal) {
  switch (goal.tag) {
  case Goal::Tag::Call: return visitCall(goal);
  case Goal::Tag::Unify: return walkEquation(goal);
  case Goal::Tag::Forall:
    states_[indexOf(goal.variable)] = {Mode::Ground, true, universe_ + 1};
    [[fallthrough]];
  case Goal::Tag::Import:
    ++universe_;
    walk(goal.goals[0]);
    --universe_;
    return;
  case Goal::Tag::Exists: states_[indexOf(goal.variable)] = {Mode::Fresh, false, universe_}; break;
  case Goal::Tag::Assume:
    for (const Clause &clause : goal.assumed)
      forEachVariable(clause, [&](VarId id) { escape(id); });
    for (Clause &clause : goal.assumed)
      walk(clause, {});
    break;
  default: break;
  }
  for (const Term *term : {goal.term, goal.other})
    if (term != nullptr)
      escape(term);
  for (Goal &part : goal.goals)
    walk(part);
}

void Flow::walkEquation(Goal &equation) {
  const Term *left = equation.term;
  const Term *right = equation.other;
  if (!isFresh(left))
    std::swap(left, right);
  if (isFresh(left) && !rule_.variables[indexOf(left->variable())].isType &&
      !occursIn(left, right)) {
    visitBinding(equation, left);
    if (isGround(right))
      markGround(left);
  }
  escape(left);
  escape(right);
}

} // namespace lfc::ir
