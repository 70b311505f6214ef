// Explains why a query has no more solutions than it has.
#pragma once

#include "driver/search/quick_code.h"

namespace lfc::driver {

/// Searches again, on code with probes. Returns lines that follow a message: the deepest goal that
/// failed, the rules that led to it, and why each candidate did not match. There are none if no
/// goal failed. A long search is followed only so far. Throws like QuickCode::solve.
std::string explainFailure(encode::Encoder &encoder, const source::Files &files, QuickCode &code,
                           const lf::Query &query, Watch &watch);

} // namespace lfc::driver
