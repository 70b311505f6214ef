// Turns a program formula into rules.
#pragma once

#include "frontend/lprolog/term_parser.h"
#include "ir/program.h"

namespace lfc::lprolog {

/// Checks the types of `phrase`, and appends a rule for each head in it.
/// Throws Abandoned after an error.
void translateClause(const Context &context, Phrase &phrase, std::vector<ir::Rule> &rules);

} // namespace lfc::lprolog
