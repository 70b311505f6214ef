// Follows a clause from its head through its body, knowing at each goal which variables are ground
// and which are fresh. Passes derive from it to act on calls and on equations.
//
// A variable is fresh until something else may reach it. Being part of a fresh argument's new value
// does not count, since no goal of the clause can see that value.
#pragma once

#include <llvm/ADT/STLExtras.h>

#include "ir/unit.h"

namespace lfc::ir {

class Flow {
public:
  Flow(Signature &signature, Rule &rule);
  virtual ~Flow() = default;

  void run(llvm::ArrayRef<Mode> modes) { walk(rule_.clause, modes); }
  bool isGround(const Term *term) const;

protected:
  /// Must let the fresh variables of the call escape, or mark them ground.
  virtual void visitCall(Goal &call) { escape(call.term); }
  /// An equation between a fresh variable and a value that does not contain it.
  virtual void visitBinding(Goal & /*equation*/, const Term * /*variable*/) {}

  /// Whether the term is a fresh variable of the current universe.
  bool isFresh(const Term *term) const;
  /// Whether the term is a fresh variable applied to all the eigenvariables that are newer than it.
  /// Like a fresh variable, it unifies with any term.
  bool isRaisedFresh(const Term *term) const { return isFreshWithout(term, 0); }
  /// The same for an argument other than the last, which need not be applied to the eigenvariables
  /// that are only in results.
  bool isFreshOutput(const Term *term) const;

  /// The eigenvariables whose scope the clause has entered, the oldest first.
  Terms eigenvariables() const { return eigenvariables_; }
  /// Whether every variable of the term is one of those, or older than all of them.
  bool canAbstract(const Term *term) const;
  /// Runs `action` as if their scopes had been left.
  void outsideEigenvariables(llvm::function_ref<void()> action);

  void escape(const Term *term);
  void markGround(const Term *variable) { state(variable).mode = Mode::Ground; }

  Rule &rule() const { return rule_; }

private:
  struct State {
    Mode mode = Mode::Any;
    bool isEigenvariable = false;
    uint32_t universe = 0;
  };

  State &state(const Term *variable) { return states_[indexOf(variable->variable())]; }
  const State &state(const Term *variable) const { return states_[indexOf(variable->variable())]; }
  bool isFreshWithout(const Term *term, size_t skipped) const;
  void escape(VarId id);
  void matchGround(const Term *pattern, bool underBinders);
  void walk(Clause &clause, llvm::ArrayRef<Mode> modes);
  void walk(Goal &goal);
  void markEvaluated(const Term *expression);
  void walkComputation(Goal &call);
  void walkEquation(Goal &equation);

  Signature &signature_;
  Rule &rule_;
  std::vector<State> states_;
  std::vector<const Term *> eigenvariables_;
  uint32_t universe_ = 0;
  uint32_t assumptions_ = 0; // around the present goal
};

} // namespace lfc::ir
