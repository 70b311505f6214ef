// Shows a module as text. The module must have passed `verify`.
#pragma once

#include <string>

#include "teyjus_abi/module.h"

namespace lfc::abi {

struct ListingParts {
  bool tables = true;
  bool code = true;
};

std::string disassemble(const Module &module, ListingParts parts = {});

/// One instruction on one line, such as `get_m_structure A1, s, #1`.
std::string disassemble(const Module &module, const Instruction &instruction);

} // namespace lfc::abi
