// The clauses of a module as they are kept in its appendix, so that they can be compiled again.
#pragma once

#include "ir/program.h"
#include "teyjus_abi/module.h"

namespace lfc::codegen {

struct Archived {
  ir::Program program;                     // with Separate linkage
  std::vector<std::string> disabledPasses; // which a later compilation leaves out too
};

/// Keeps all that a front end delivers, but for remarks, notes and entries.
abi::Archive packArchive(const ir::Program &program,
                         const std::vector<std::string> &disabledPasses);

/// Verifies the program. Throws abi::Error, with the fault and no file, if it is damaged,
/// and ir::LimitError if it nests too deeply.
Archived unpackArchive(const abi::Archive &archive);

} // namespace lfc::codegen
