// Makes one program of a module and all that it accumulates and imports.
#pragma once

#include <string>
#include <vector>

#include "ir/program.h"

namespace lfc::lprolog {

/// Modules with Separate linkage, each once. The first is the top one.
using Programs = std::vector<ir::Program>;

/// Leaves in `modules` one program with Whole linkage, and the globals of the top module. If an
/// import stands in the way it returns why, and leaves the modules with each predicate closed, as
/// by exportdef, to which no other of them adds. A query that assumes nothing gets the same
/// answers. Throws ir::LimitError, and has then changed nothing.
std::string joinModules(Programs &modules);

} // namespace lfc::lprolog
