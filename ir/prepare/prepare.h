// The steps that every program takes on its way to WAM code, whichever passes run.
#pragma once

#include "ir/unit.h"

namespace lfc::ir {

/// Groups the rules into procedures and drops those that no entry reaches.
/// Ensures: no goal is an Or, and no call passes more than kMaxArguments.
Unit prepare(Program program, bool explain);

/// Turns each disjunction into a call of a new predicate.
void liftDisjunctions(Program &program);

/// Passes the last arguments of a predicate that has too many as one list.
void packWidePredicates(Program &program);

/// Ensures: no variable is matched twice in the constructors of a head, but for its last argument.
void linearizeHead(Unit &unit, Rule &rule);

/// Makes the head's arguments distinct variables, and puts what they were into Match goals at the
/// start of the body, from left to right. Fresh arguments come after the body's first equations.
void openHead(Unit &unit, Rule &rule, Clause &clause, llvm::ArrayRef<Mode> modes);

/// An equal term in which no index is above kMaxIndex. It has redexes. Requires: it is closed.
const Term *shortenIndices(TermPool &terms, const Term *term);

} // namespace lfc::ir
