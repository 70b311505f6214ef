// Solves `X x1 ... xn = M`, for distinct variables xi, by renaming M into the context of X.
//
// On the way it checks that X does not occur, and prunes from other unknowns the arguments that X
// cannot see. A subterm `Y M1 ... Mk` that is no pattern may yet lose its arguments. If they cannot
// be renamed, or X occurs in them or in the types of their free variables, a new unknown takes its
// place and an equation between the two is postponed.
#pragma once

#include "frontend/lf/check/unknowns.h"

namespace lfc::lf {

/// Why an equation has no solution.
enum class Obstacle : uint8_t { None, Clash, Occurs, Scope };

/// A one-to-one map from some variables of one context to all those of another. A level counts
/// from the outermost variable.
struct Renaming {
  struct Entry {
    uint32_t sourceLevel;
    uint32_t targetLevel;
  };

  uint32_t sourceDepth;
  uint32_t targetDepth;
  const Entry *entries; // by source level; null if each target level is its own source

  std::optional<uint32_t> rename(uint32_t index) const;
  bool isIdentity() const { return !entries && sourceDepth == targetDepth; }
};

class Inverter {
public:
  Inverter(Workspace &workspace, Unknowns &unknowns) : work_(workspace), unknowns_(unknowns) {}

  /// If the arguments of `meta` are distinct variables, the map from them to its context.
  std::optional<Renaming> asPattern(const Term *meta);
  /// Solves the unknown of `meta`, which is the pattern `pattern`, as `term`.
  Obstacle solve(const Term *meta, const Renaming &pattern, const Term *term, source::Span origin);
  /// Solves an equation between two patterns of one unknown: it keeps the arguments that agree.
  Obstacle intersect(const Term *left, const Term *right, source::Span origin);

private:
  class Walk;

  uint32_t variableOf(const Term *argument) { return *asVariable(unknowns_.expand(argument)); }
  /// Solves an unknown as a new one that takes only the arguments at `kept`.
  bool prune(uint32_t number, llvm::ArrayRef<Renaming::Entry> kept);

  Workspace &work_;
  Unknowns &unknowns_;
  uint32_t target_ = 0; // the unknown that is being solved
  source::Span origin_;
  Obstacle obstacle_ = Obstacle::None;
};

} // namespace lfc::lf
