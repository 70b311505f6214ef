// lfc without --run or --check: from the inputs to the files that --emit names.
#pragma once

#include "driver/inputs.h"
#include "tools/lfc/settings.h"

namespace lfc::tools {

/// Writes every output or, after errors, none.
void writeOutputs(const Settings &settings, const driver::Inputs &inputs,
                  driver::Compiler &compiler, source::Diagnostics &diagnostics);

} // namespace lfc::tools
