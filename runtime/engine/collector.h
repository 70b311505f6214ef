// Reclaims the heap, the trail and strings.
#pragma once

#include <unordered_set>

#include "runtime/engine/state.h"

namespace lfc::runtime {

/// Requires: the interpreter is at a call. Ensures: every term that can still be reached, now or
/// after backtracking, reads as before. Returns the numbers of the streams in them.
std::unordered_set<uint32_t> collectGarbage(State &state);

} // namespace lfc::runtime
