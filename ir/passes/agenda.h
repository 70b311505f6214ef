// The equations that `defer-binders` has put off, as a term, and the procedures that solve them.
// `$under P Q M` stands for `P = Q`, and for the agenda M of the binders within Q.
//
// Solving from the outside in walks each part of the result once. But each equation applies the
// variables within to its own eigenvariables, and so the k-th costs tjsim k² steps. Deeper results
// are therefore cut into blocks. The equations within a block come before its first, while they
// are still short. That walks the block twice, and leaves one long equation for it.
//
//   $abstract L :- $solve L Levels $empty Blocks, $blocks Blocks.
//
//   $solve $empty _ B B :- !.
//   $solve ($both L M) N B D :- $solve L N B C, $solve M N C D.
//   $solve ($under P Q M) 0 B ($both ($under P Q M) B) :- !.
//   $solve ($under P Q M) N B C :- P = Q, K is N - 1, $solve M K B C.
//
//   $blocks $empty.
//   $blocks ($both ($under P Q M) B) :- $solve M Levels B C, P = Q, $blocks C.
#pragma once

#include "ir/unit.h"

namespace lfc::ir {

class Agenda {
public:
  /// Adds the kind, its constructors and the procedures to the unit.
  explicit Agenda(Unit &unit);

  const Term *type() const { return type_; }
  const Term *all(Terms agendas) const;
  const Term *under(const Term *applied, const Term *value, const Term *within) const;
  Goal solve(const Term *agenda) const;

private:
  const Term *addConstructor(const char *name, Terms fields) const;
  void addRules() const;

  Unit &unit_;
  const Term *type_;
  const Term *empty_;
  const Term *both_;
  const Term *under_;
  Procedure &solver_;
};

} // namespace lfc::ir
