// Shows a module as text. The module must have passed `verify`.
#pragma once

#include <string>

#include "teyjus_abi/routines.h"

namespace lfc::abi {

struct ListingParts {
  bool tables = true;
  bool code = true;
  /// If it has any predicates: their code, and the tables that it uses.
  std::vector<std::string> only;
};

/// Throws `Error` if a predicate that is asked for has no code.
std::string disassemble(const Module &module, const ListingParts &parts = {});

/// One instruction on one line, such as `get_m_structure A1, s, #1`.
std::string disassemble(const Module &module, const Routines &routines,
                        const Instruction &instruction);

} // namespace lfc::abi
