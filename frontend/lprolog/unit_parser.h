// Parses the header and the declarations of a file, and finds where its clauses begin.
#pragma once

#include "frontend/lprolog/damage.h"
#include "frontend/lprolog/syntax.h"

namespace lfc::lprolog {

/// `name` is what the header must say. Reports errors, and returns nothing after one in the header
/// or in the list of other files.
std::optional<Unit> parseUnit(source::FileId file, UnitKind kind, std::string_view name,
                              Diagnostics &diagnostics, Damage &damage);

} // namespace lfc::lprolog
