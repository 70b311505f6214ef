// Lays a module and all that it needs out over one signature, as a linker does with their objects.
#pragma once

#include "frontend/lprolog/whole/join.h"

namespace lfc::lprolog {

/// One use of a module. Copies are numbered from the top module's, each before those of the modules
/// that it imports, and these before those of the modules that it accumulates.
struct Copy {
  const ir::Program *module;
  std::vector<ir::ConstId> constants; // the places of the module's own
  uint32_t group = 0;    // the copy that was imported, and is this one or accumulates it; or else 0
  uint32_t importer = 0; // of the group
  uint32_t importsEnd = 0; // the clauses of the copies from this one to there see its imports
};

struct Merged {
  /// Has the globals of the top module, and the rules of all. The clauses of accumulated modules
  /// come before those of the module that names them, and a module that is named twice counts
  /// twice, except for its exportdef predicates. Nothing in it tells what was imported.
  ir::Program program;
  std::vector<Copy> copies;
  std::vector<uint32_t> copyOfRule;
  std::vector<uint32_t> copyOfConstant; // the one for which it was added
};

/// Throws ir::LimitError.
Merged mergeModules(const Programs &modules);

} // namespace lfc::lprolog
