// lfc --server: Twelf's line protocol on standard input and output (docs/server.md).
#pragma once

#include "driver/options.h"

namespace lfc::tools::server {

/// Until the input ends, or the client quits. Requires: `options.meta` is set.
void serve(const driver::Options &options);

} // namespace lfc::tools::server
