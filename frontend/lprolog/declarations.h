// Works out what a module declares, from its two files and all the signatures that they name.
#pragma once

#include "frontend/lprolog/library.h"
#include "frontend/lprolog/scope.h"

namespace lfc::lprolog {

/// Adds the module's symbols and dependencies to `signature`, which holds just the pervasives, and
/// returns the scope of its clauses. After an error, which it reports, it returns nothing.
std::optional<Scope> declareModule(Library &library, const Name &stem, const Unit &module,
                                   ir::Signature &signature);

} // namespace lfc::lprolog
