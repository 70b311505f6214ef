// Under `pi x\`, a result such as a proof is a flexible term `P x`, and the machine abstracts x out
// of everything that is stored in it, walking each value each time. A raised procedure works on the
// abstractions themselves, in the universe outside, where `P` is simply a fresh variable:
//
//   pi x\ count (E x) (P x)               pi x\ leave count^1 x E P
//   count (s A) (step A Q) :- count A Q.  count^1 X (x\ s (A x)) (x\ step (A x) (Q x)) :-
//                                           reenter X\ count (A X) (Q X).
//
// The calls in its body are under eigenvariables again, and can be raised in turn.
#pragma once

#include "ir/unit.h"

namespace lfc::ir {

/// Each number of eigenvariables needs a procedure of its own, so there is a limit.
inline constexpr uint32_t kMaxRaised = 8;
/// Raising undoes the sharing in a clause or a call.
inline constexpr uint32_t kMaxRaisedWeight = 1000;

Procedure &addRaised(Unit &unit, const Procedure &original, uint32_t count);

/// Requires: each variable of the call is one of the eigenvariables, or older than all of them.
const Term *raiseCall(Unit &unit, ConstId raised, const Term *call, Terms eigenvariables);

} // namespace lfc::ir
