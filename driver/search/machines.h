// What the two ways to run LF on lfc's own machine share.
#pragma once

#include "driver/search/engine.h"
#include "runtime/machine.h"

namespace lfc::driver {

/// `memoryLimit` is in bytes, or 0 for the default.
runtime::Options machineOptions(uint64_t memoryLimit);

/// Stops the machine if the watch has been interrupted, and otherwise lets it tick.
void reportProgress(runtime::Machine &machine, const runtime::Progress &progress, Watch &watch);

/// Calls `entry` with a new variable, and hands on its values. Returns what has ended that. Throws
/// Interrupted if the watch is, and runtime::Error.
runtime::Outcome deliverSolutions(runtime::Machine &machine, abi::ConstId entry, Demand demand,
                                  const Watch &watch, Engine::Receiver receive);

} // namespace lfc::driver
