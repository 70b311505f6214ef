// The options that steer the optimiser, which lfc and lflink share.
#pragma once

#include "ir/pipeline.h"
#include "tools/terminal/options.h"

namespace lfc::tools {

inline constexpr std::string_view kHelpOfStrip =
    "write only what Teyjus's format holds: no clauses, and no names for the code";

void addPassOptions(std::vector<Option> &options, ir::Options &optimizer);

} // namespace lfc::tools
