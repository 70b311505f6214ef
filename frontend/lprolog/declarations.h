// Works out what a module declares, from its two files and all the signatures that they name.
#pragma once

#include "frontend/lprolog/library.h"
#include "frontend/lprolog/scope.h"

namespace lfc::lprolog {

struct Declared {
  Scope scope;
  std::vector<uint32_t> clauses; // those of Unit::clauses that are to be read in it
  bool isDamaged;                // there was an error, so they can only be checked
};

/// Adds the module's symbols and dependencies to `signature`, which holds just the pervasives.
/// Reports errors, and returns nothing if a file cannot be read.
std::optional<Declared> declareModule(Library &library, const Name &stem, const Unit &module,
                                      ir::Signature &signature);

} // namespace lfc::lprolog
