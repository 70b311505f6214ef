// Reads a module of lambda Prolog, as Teyjus's compiler does.
#pragma once

#include "frontend/lprolog/library.h"
#include "ir/program.h"

namespace lfc::lprolog {

struct LoadOptions {
  bool warnOfSingletons = false; // a named variable that occurs once in its clause
};

/// Reads STEM.mod, STEM.sig and the signatures that they name into a program with Separate linkage.
/// `prelude` holds the pervasives. After errors, which it reports, it returns nothing.
std::optional<ir::Program> loadModule(Library &library, const Name &stem, ir::Signature prelude,
                                      const LoadOptions &options = {});

} // namespace lfc::lprolog
