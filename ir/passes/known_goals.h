// Compiles the goals that a rule passes to `not` or `solve` as terms.
#pragma once

#include "ir/unit.h"

namespace lfc::ir {

/// May add procedures, whose own rules are yet to be compiled.
void compileKnownGoals(Unit &unit, Rule &rule);

} // namespace lfc::ir
