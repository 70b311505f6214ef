// The last argument of a predicate is mostly its result; in LF it is the proof. A clause makes its
// own result from those of its premises, and under `pi x\` such a result is a function of x.
#pragma once

#include "ir/unit.h"

namespace lfc::ir {

/// Whether some clause stores a part of another argument in its result.
bool storesInput(const Signature &signature, const Procedure &procedure);

/// A call whose result the clause only stores in its own: `of (B x) T (P x)` in
/// `of (lam B) … (of_lam P) :- pi x\ of (B x) T (P x)`.
struct StoredPremise {
  Goal *call;
  Procedure *callee; // which is direct

  const Term *result() const { return call->term->args().back(); }
  /// The result is applied to all the eigenvariables that the clause has made.
  uint32_t binders() const { return static_cast<uint32_t>(result()->args().size()); }
};

std::vector<StoredPremise> storedPremises(Unit &unit, Rule &rule);

/// Up to so many binders, the cost of each step under them counts as a constant.
inline constexpr uint32_t kFewBinders = 8;

/// By name: whether a result can have more than a few binders, one inside the other, as it does
/// where a predicate recurses under `pi`.
std::vector<bool> findDeepResults(Unit &unit);

} // namespace lfc::ir
