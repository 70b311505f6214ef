// Shows an error from the IR, which knows only lines and columns, with its source text.
#pragma once

#include "frontend/source/diagnostics.h"
#include "ir/program.h"

namespace lfc::driver {

/// Reports at `fallback` if the error's own place is in none of the diagnostics' files.
void reportLimit(const ir::LimitError &limit, source::Diagnostics &diagnostics,
                 source::Span fallback = {});

/// The result of `work`, which is an optional; or nothing after a limit, which is reported.
template <class Work> auto reportingLimits(source::Diagnostics &diagnostics, const Work &work) {
  try {
    return work();
  } catch (const ir::LimitError &limit) {
    reportLimit(limit, diagnostics);
    return decltype(work())();
  }
}

} // namespace lfc::driver
