// Shows an error from the IR, which knows only lines and columns, with its source text.
#pragma once

#include "frontend/source/diagnostics.h"
#include "ir/program.h"

namespace lfc::tools {

/// Reports at `fallback` if the error's own place is in none of the diagnostics' files.
void reportLimit(const ir::LimitError &limit, source::Diagnostics &diagnostics,
                 source::Span fallback = {});

} // namespace lfc::tools
