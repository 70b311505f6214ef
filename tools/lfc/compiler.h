// lfc without --run or --check: from the inputs to the files that --emit names.
#pragma once

#include "frontend/source/diagnostics.h"
#include "tools/lfc/inputs.h"

namespace lfc::tools {

/// Writes every output or, after errors, none. Throws ir::LimitError.
void compile(const Settings &settings, const Inputs &inputs, source::Files &files,
             source::Diagnostics &diagnostics);

} // namespace lfc::tools
