// Decides whether a goal is an instance of a pattern. If it is not, finds the variables of the goal
// whose values might make it one.
#pragma once

#include "frontend/meta/variables.h"

namespace lfc::meta {

/// An atom under `depth` local variables and, outside those, `variableCount` variables of its own.
struct Pattern {
  const Term *atom;
  uint32_t variableCount;
  uint32_t depth = 0;
  /// It has an error already, which may be why its variables cannot be solved. Its heads decide.
  bool isAtFault = false;

  /// The head of a closed type, each of whose binders is a variable.
  static Pattern headOf(const Term *type) { return {coreOf(type), binderCount(type)}; }
};

class Matcher {
public:
  enum class Outcome : uint8_t {
    Matches,
    Differs, // an instance of the goal may match yet
    Clashes,
  };

  /// Only the arguments at `positions` are compared.
  Matcher(llvm::ArrayRef<uint32_t> positions, Variables &variables)
      : positions_(positions), variables_(variables) {}

  /// `goal` is an atom without solved variables, under the same local variables as the pattern.
  /// Adds to `candidates` each unknown that stands where the pattern has a head of its own.
  Outcome match(const Term *goal, const Pattern &pattern, std::vector<uint32_t> &candidates);
  /// After a match, the values of the pattern's variables, outermost first. Null for one that does
  /// not occur at the positions.
  Terms values() const { return values_; }

private:
  /// `pattern` has one of the pattern's variables at its head.
  struct Equation {
    const Term *goal;
    const Term *pattern;
    uint32_t depth;
  };

  bool compare(const Term *goal, const Term *pattern, uint32_t depth);
  bool solveEquations();
  bool assign(const Equation &equation, const Term *&value);

  llvm::ArrayRef<uint32_t> positions_;
  Variables &variables_;
  std::vector<uint32_t> *candidates_ = nullptr; // null once the heads have been compared
  std::vector<Equation> equations_;
  std::vector<Equation> waiting_;
  std::vector<const Term *> values_;
};

} // namespace lfc::meta
