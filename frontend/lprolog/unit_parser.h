// Parses the header, preamble and declarations of a file, and finds its clauses.
#pragma once

#include "frontend/lprolog/errors.h"
#include "frontend/lprolog/syntax.h"

namespace lfc::lprolog {

/// The header must give `name`. After an error, parsing resumes behind the next period.
Unit parseUnit(source::FileId file, UnitKind kind, std::string_view name, Diagnostics &diagnostics);

} // namespace lfc::lprolog
