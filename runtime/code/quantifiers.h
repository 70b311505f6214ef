// Reads from the code which eigenvariables share a level. lfc gives each its own, and tjcc one to a
// run of `pi`s.
#pragma once

#include "runtime/terms/universes.h"
#include "teyjus_abi/module.h"

namespace lfc::runtime {

Universes findUniverses(const abi::Module &module, Level moduleLevel);

} // namespace lfc::runtime
