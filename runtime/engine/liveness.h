// Bytecode does not say how many arguments a call has, so the collector works it out.
#pragma once

#include "runtime/engine/state.h"

namespace lfc::runtime {

/// Clears the registers that no code can read before it writes them, going on from the call `op`.
/// One left over from long ago could hold the root of all the garbage that a loop has made since.
void clearDeadRegisters(State &state, const Op *op);

} // namespace lfc::runtime
