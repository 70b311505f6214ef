// The equations that `defer-binders` has put off, as a term, and the procedure that solves them:
//
//   $abstract $empty.
//   $abstract ($both L M) :- $abstract L, $abstract M.
//   $abstract ($under P Q M) :- P = Q, $abstract M.
#pragma once

#include "ir/unit.h"

namespace lfc::ir {

class Agenda {
public:
  /// Adds the kind, its constructors and the procedure to the unit.
  explicit Agenda(Unit &unit);

  const Term *type() const { return type_; }
  const Term *all(Terms agendas) const;
  /// `applied = value`, and then the equations for the binders within the value.
  const Term *under(const Term *applied, const Term *value, const Term *within) const;
  Goal solve(const Term *agenda) const;

private:
  const Term *addConstructor(const char *name, Terms fields) const;

  Unit &unit_;
  const Term *type_;
  const Term *empty_;
  const Term *both_;
  const Term *under_;
  Procedure &solver_;
};

} // namespace lfc::ir
