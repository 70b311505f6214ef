// How a procedure picks the clauses that can match a call: a decision graph over its arguments.
#pragma once

#include <optional>
#include <vector>

#include "ir/term.h"

namespace lfc::ir {

/// An argument, or a subterm of it whose enclosing constructors earlier switches have found.
struct Path {
  struct Step {
    ConstId constructor;
    uint32_t arity;
    uint32_t field;
  };

  uint32_t argument = 0;
  std::vector<Step> steps;
};

/// Goes on by the constant at the head of a term. Targets are positions in the Dispatch.
struct Switch {
  struct Case {
    ConstId key;
    uint32_t target;
  };

  Path path;
  std::vector<Case> cases;
  std::optional<uint32_t> otherwise; // for any other constant; without it the call fails
  uint32_t flexible = 0;             // if there is no constant; it is right for every call

  template <class Visit> void forEachTarget(const Visit &visit) {
    for (Case &each : cases)
      visit(each.target);
    if (otherwise)
      visit(*otherwise);
    visit(flexible);
  }
};

struct Choice {
  std::optional<Switch> test;
  std::vector<uint32_t> clauses; // what is tried, in order, if there is no test
};

/// Starts at its first choice, and every target comes after its switch.
/// If it is empty, all clauses are tried in order.
using Dispatch = std::vector<Choice>;

} // namespace lfc::ir
