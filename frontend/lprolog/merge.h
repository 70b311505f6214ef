// Joins a module and all that it accumulates into one program, as a linker joins their objects.
#pragma once

#include <map>
#include <string>

#include "ir/program.h"

namespace lfc::lprolog {

using Programs = std::map<std::string, ir::Program, std::less<>>;

/// The result has Whole linkage, and the globals of `top`. The clauses of accumulated modules come
/// before those of the module that names them, and a module that is named twice counts twice,
/// except for its exportdef predicates.
/// Requires: `others` has each accumulated module, none imports, and there is no cycle.
/// Throws ir::LimitError.
ir::Program mergeModules(ir::Program top, const Programs &others);

} // namespace lfc::lprolog
