// Decides whether the outputs that a mode marks -1 are functions of the inputs.
//
// They are if no two clauses or assumptions apply to the same inputs, and if each clause makes
// those outputs from its inputs and from the like outputs of its premises.
//
// The criterion is Anderson and Pfenning's.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

/// Reports what is wrong. Requires: the family has a unique mode and a world.
void checkUniqueness(ConstId family, Span span, Context &context);

/// Whether what was shown for the family's own world holds in another too.
bool isUniqueIn(const World &world, ConstId family, Context &context);

} // namespace lfc::meta
