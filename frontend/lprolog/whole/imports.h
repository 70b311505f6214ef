// Tells when an import can be read as an accumulation.
#pragma once

#include "frontend/lprolog/whole/usage.h"

namespace lfc::lprolog {

/// Why some query could tell the merged program from the modules with their imports; or nothing,
/// once `hideImportedPredicates` has run.
std::string obstacleToMerging(const Merged &merged, const Usage &usage);

/// Moves the imported clauses of a global predicate to a local one, since a query does not see
/// them.
void hideImportedPredicates(Merged &merged, const Usage &usage);

} // namespace lfc::lprolog
