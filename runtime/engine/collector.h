// Reclaims the heap, the trail and strings.
#pragma once

#include "runtime/engine/state.h"

namespace lfc::runtime {

/// Requires: the interpreter is at a call. Ensures: every term that can still be reached, now or
/// after backtracking, reads as before.
void collectGarbage(State &state);

} // namespace lfc::runtime
