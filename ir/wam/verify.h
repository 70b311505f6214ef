// Checks that WAM code is well formed, so that code generation need not.
#pragma once

#include "ir/wam/code.h"

namespace lfc::ir::wam {

/// Throws LimitError, placed at the clause, unless: operands fit their instructions and the limits;
/// each register is defined once and before its uses; scopes nest; calls agree with their
/// procedures; and every choice leads forwards to clauses that exist.
///
/// That a variable is fresh where it is bound, or that terms have types, is not checked.
void verify(const Module &module);

} // namespace lfc::ir::wam
