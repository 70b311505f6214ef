// Which types have terms from which a goal can be taken.
#pragma once

#include "ir/program.h"

namespace lfc::ir {

class GoalTypes {
public:
  /// Requires: the signature has all constructors that there are.
  explicit GoalTypes(const Signature &signature);

  /// A proposition, a predicate, a type variable, or data with a field that can hold one.
  bool canHoldGoal(const Term *type) const { return canHoldGoal(type, {}); }

private:
  /// `parameters` are type variables whose values are looked at elsewhere.
  bool canHoldGoal(const Term *type, Terms parameters) const;

  std::vector<bool> holders_; // by kind
};

/// Whether the program reads a term at a type that can hold a goal.
bool readsGoals(const Program &program);

} // namespace lfc::ir
