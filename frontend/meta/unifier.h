// Higher-order pattern unification that can be undone, as that of reconstruction cannot.
//
// Each step keeps all solutions, so a failure shows that there is none. An equation outside the
// pattern fragment waits, and one that still waits at the end leaves the question open.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

/// Holds the equations that wait. It lives within one Variables::Scope.
class Unifier {
public:
  explicit Unifier(Context &context) : context_(context), variables_(context.variables) {}

  /// Whether the terms may yet be equal. Their loose variables are local: no unknown mentions one
  /// unless it is applied to it.
  bool unify(const Term *left, const Term *right);
  /// Whether the unknowns now stand for exactly the solutions.
  bool isSettled();

private:
  /// Each is worse than the one before it.
  enum class Fit : uint8_t { Yes, Later, No };
  /// For each local variable, by index, its position among the arguments of an unknown.
  using Positions = std::vector<std::optional<uint32_t>>;
  struct Admission;

  bool visit(const Term *left, const Term *right);
  bool visitArguments(const Term *left, const Term *right);
  bool visitFlexible(const Term *left, const Term *right);
  bool merge(const Instance &left, const Instance &right);
  std::optional<Positions> asPattern(const Term *flexible);
  bool solve(const Term *flexible, const Positions &positions, const Term *term);
  bool imitate(const Term *flexible, const Positions &positions, const Term *rigid);
  Fit prune(uint32_t number, const std::vector<bool> &isKept);
  bool wait(const Term *left, const Term *right);

  Context &context_;
  Variables &variables_;
  std::vector<std::pair<const Term *, const Term *>> waiting_;
  bool hasProgressed_ = false;
};

/// Whether two terms are equal as they are, without solving anything.
bool areEqual(const Term *left, const Term *right, Variables &variables);

} // namespace lfc::meta
