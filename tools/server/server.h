// lfc --server: Twelf's line protocol (docs/server.md).
#pragma once

#include "driver/options.h"
#include "tools/server/client.h"

namespace lfc::tools::server {

/// Until the input ends, or the client quits. Requires: `options.meta` is set.
void serve(const driver::Options &options, Client &client);

} // namespace lfc::tools::server
