// Under k binders a result is a variable applied to k eigenvariables, and so becomes every variable
// that is stored in it. tjsim spends k² steps on each equation that meets one. So a deep result is
// built as if there were no binders, and each binder gets one equation when it is complete:
//
//   of (lam B) T (of_lam B P) :- pi x\ of (B x) T (P x).
//
//   of$later L (lam B) T (of_lam B P) :- pi x\ of$under L (B x) T (P x).
//   of$under L E T P :- of$later M E T Q, L := $under P Q M.
//   of$whole E T P :- $normalise _ E, of$later L E T Q, P = Q, $abstract L.
//
// An input that was itself built under many binders is a chain of redexes, which would be reduced
// again for each step that stores a part of it. So it is first brought into normal form.
#pragma once

#include <map>
#include <optional>

#include "ir/passes/agenda.h"

namespace lfc::ir {

/// Makes these procedures as `specialise` comes to need them.
class Deferrer {
public:
  explicit Deferrer(Unit &unit) : unit_(unit) {}

  /// What does the work of a deep procedure where its result is fresh. Null if too much has been
  /// copied already.
  Procedure *whole(const Procedure &original);

  /// For `p$under`, p. A call of that without the first argument may take its place, since an
  /// agenda that is never written is empty.
  Procedure *originalOf(const Procedure &under) const;
  bool normalises(const Procedure &procedure) const { return &procedure == unifier_; }

private:
  struct Family {
    Procedure *later = nullptr;
    Procedure *under = nullptr;
    Procedure *whole = nullptr;
  };

  Procedure *later(const Procedure &original);
  Procedure &under(const Procedure &original);
  Procedure &addSibling(const Procedure &original, const char *suffix, bool takesAgenda);
  void deferPremises(const Procedure &twin, Rule &rule);
  Goal withNormalInput(Rule &rule, const Procedure &callee, const Term *input, Goal call);
  const Term *withAgenda(const Term *atom, const Procedure &callee, const Term *agenda);
  const Agenda &agenda() { return agenda_ ? *agenda_ : agenda_.emplace(unit_); }

  Unit &unit_;
  uint64_t copied_ = 0;
  std::optional<Agenda> agenda_; // once it is needed
  Procedure *unifier_ = nullptr; // likewise
  std::map<ConstId, Family> families_;
  std::map<ConstId, ConstId> originals_;
  std::vector<Procedure *> unfinished_; // twins that still have the rules of their originals
};

} // namespace lfc::ir
