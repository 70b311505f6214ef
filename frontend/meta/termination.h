// Decides whether the search for a well-moded goal ends, and whether its solutions are in a
// relation.
//
// A rule terminates if each premise is of a family that is known to, or is of the rule's own group
// and below its head in the group's order. It reduces if its head is in the relation, given that
// its premises are in theirs. Both may use what %reduces says of the premises solved so far.
#pragma once

#include "frontend/meta/rule.h"

namespace lfc::meta {

// Each reports what is wrong. Requires: the family of the rule has the order in question.
void checkTermination(const Rule &rule, Context &context);
void checkReduction(const Rule &rule, Context &context);

} // namespace lfc::meta
