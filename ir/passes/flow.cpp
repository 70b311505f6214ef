#include "ir/passes/flow.h"

#include <set>
#include <utility>

#include "ir/abstraction.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {

Flow::Flow(Signature &signature, Rule &rule)
    : signature_(signature), rule_(rule), states_(rule.variables.size()) {}

bool Flow::isGround(const Term *term) const {
  bool ground = true;
  forEachVariable(term, [&](VarId id) { ground &= states_[indexOf(id)].mode == Mode::Ground; });
  return ground;
}

bool Flow::isFresh(const Term *term) const {
  return term->is(Term::Tag::Var) && isRaisedFresh(term);
}

bool Flow::isFreshOutput(const Term *term) const {
  const auto isSkipped = [&](const Term *each) {
    return rule_.variables[indexOf(each->variable())].isOnlyInResults &&
           state(each).universe > state(term->head()).universe &&
           !llvm::is_contained(term->args(), each);
  };
  return term->head()->is(Term::Tag::Var) &&
         isFreshWithout(term, llvm::count_if(eigenvariables_, isSkipped));
}

bool Flow::isFreshWithout(const Term *term, size_t skipped) const {
  if (!term->head()->is(Term::Tag::Var))
    return false;
  const State &head = state(term->head());
  if (head.mode != Mode::Fresh || head.universe + term->args().size() + skipped != universe_)
    return false;
  std::set<const Term *> seen;
  return llvm::all_of(term->args(), [&](const Term *arg) {
    return arg->is(Term::Tag::Var) && state(arg).isEigenvariable &&
           state(arg).universe > head.universe && seen.insert(arg).second;
  });
}

bool Flow::canAbstract(const Term *term) const {
  bool isOld = true;
  forEachVariable(term, [&](VarId id) {
    const State &variable = states_[indexOf(id)];
    isOld &= variable.isEigenvariable || variable.universe + eigenvariables_.size() <= universe_;
  });
  return isOld;
}

void Flow::outsideEigenvariables(llvm::function_ref<void()> action) {
  universe_ -= eigenvariables_.size();
  action();
  universe_ += eigenvariables_.size();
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
void Flow::matchGround(const Term *pattern, bool underBinders) {
  if (pattern->is(Term::Tag::Var)) {
    if (state(pattern).mode == Mode::Fresh)
      markGround(pattern);
  } else if (pattern->treeSize > kMaxRepeatedPattern) {
    return;
  } else if (isStructure(signature_, pattern)) {
    for (const Term *arg : pattern->args())
      matchGround(arg, underBinders);
  } else if (underBinders && isAbstractedStructure(signature_, pattern)) {
    for (const Term *arg : pattern->body()->args())
      matchGround(closeOver(signature_.terms, pattern->binders(), arg), true);
  }
}

void Flow::walk(Clause &clause, llvm::ArrayRef<Mode> modes) {
  for (const VarId id : clause.quantified)
    states_[indexOf(id)] = {Mode::Fresh, false, universe_};
  const Terms args = clause.head->args();
  const auto modeOf = [&](size_t i) { return modes.empty() ? Mode::Any : modes[i]; };
  // A variable stands for the first term that it meets: from left to right, and abstractions last.
  escape(clause.head->head());
  for (size_t i = 0; i < args.size(); ++i) {
    if (modeOf(i) == Mode::Ground)
      matchGround(args[i], false);
    else if (modeOf(i) == Mode::Any && !args[i]->is(Term::Tag::Lam))
      escape(args[i]);
  }
  for (size_t i = 0; i < args.size(); ++i) {
    if (modeOf(i) == Mode::Ground)
      matchGround(args[i], true);
    if (modeOf(i) != Mode::Fresh)
      escape(args[i]);
  }
  std::vector<const Term *> outer = std::exchange(eigenvariables_, {});
  walk(clause.body);
  eigenvariables_ = std::move(outer);
}

void Flow::walk(Goal &goal) {
  switch (goal.tag) {
  case Goal::Tag::Call:
    return onlyComputes(goal.term->head()->constant()) ? walkComputation(goal) : visitCall(goal);
  case Goal::Tag::Match:
  case Goal::Tag::Unify: return walkEquation(goal);
  case Goal::Tag::Forall:
  case Goal::Tag::Reenter:
    states_[indexOf(goal.variable)] = {Mode::Ground, true, ++universe_};
    eigenvariables_.push_back(signature_.terms.variable(goal.variable));
    walk(goal.goals[0]);
    eigenvariables_.pop_back();
    --universe_;
    return;
  case Goal::Tag::Import:
    ++universe_;
    walk(goal.goals[0]);
    --universe_;
    return;
  case Goal::Tag::Unshared: state(goal.term) = {Mode::Fresh, false, universe_}; return;
  case Goal::Tag::Exists: states_[indexOf(goal.variable)] = {Mode::Fresh, false, universe_}; break;
  case Goal::Tag::Assume:
    for (const Clause &clause : goal.assumed)
      forEachVariable(clause, [&](VarId id) { escape(id); });
    ++assumptions_;
    for (Clause &clause : goal.assumed)
      walk(clause, {});
    --assumptions_;
    break;
  default: break;
  }
  for (const Term *term : {goal.term, goal.other})
    if (term != nullptr)
      escape(term);
  for (Goal &part : goal.goals)
    walk(part);
}

// What an assumed clause learns of a captured variable would not hold in the clause around it.
void Flow::markEvaluated(const Term *expression) {
  const Term *head = expression->head();
  if (expression->is(Term::Tag::Var) && assumptions_ == 0)
    markGround(expression);
  else if (head->is(Term::Tag::Const) && isOperator(head->constant()) &&
           expression->treeSize <= kMaxRepeatedPattern)
    llvm::for_each(expression->args(), [&](const Term *operand) { markEvaluated(operand); });
}

void Flow::walkComputation(Goal &call) {
  const ConstId name = call.term->head()->constant();
  const Term *left = call.term->args()[0];
  const Term *right = call.term->args()[1];
  const auto takes = [&](const Term *variable, const Term *value) {
    return isFresh(variable) && !occursIn(variable, value);
  };
  if (name == pervasive::kEqual && (takes(left, right) || takes(right, left))) {
    call = Goal::unify(left, right); // only one variable is bound, so there is no order to keep
    return walkEquation(call);
  }
  if (name == pervasive::kIs && isFresh(left))
    markGround(left);
  escape(call.term);
  if (isComparison(name))
    markEvaluated(left);
  if (name != pervasive::kEqual)
    markEvaluated(right);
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
  } else if (equation.term->is(Term::Tag::Var) && isGround(equation.term)) {
    matchGround(equation.other, true);
  }
  escape(left);
  escape(right);
}

} // namespace lfc::ir
