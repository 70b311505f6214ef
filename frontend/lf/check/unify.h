// Higher-order pattern unification of terms of the same shape. Other equations are postponed.
#pragma once

#include "frontend/lf/check/invert.h"

namespace lfc::lf {

class Unifier {
public:
  Unifier(Workspace &workspace, Unknowns &unknowns)
      : work_(workspace), unknowns_(unknowns), inverter_(workspace, unknowns) {}

  void reset();
  /// Also retries the equations that this wakes. Solutions are not undone on failure.
  Obstacle unify(const Term *left, const Term *right, source::Span origin);
  /// Whether the terms are equal as they are, without solving anything.
  bool areEqual(const Term *left, const Term *right);

private:
  Obstacle visit(const Term *left, const Term *right);
  Obstacle visitRigid(const Term *left, const Term *right);
  Obstacle visitFlexible(const Term *left, const Term *right);

  Workspace &work_;
  Unknowns &unknowns_;
  Inverter inverter_;
  source::Span origin_;
  bool isComparing_ = false;
  size_t rigidPairs_ = 0;
  Memo unified_;
};

} // namespace lfc::lf
