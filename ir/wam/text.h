// The `.wam` text form of WAM code, which people can edit. docs/ir.md describes it.
#pragma once

#include <string>
#include <string_view>

#include "ir/wam/code.h"

namespace lfc::ir::wam {

/// The version on the first line.
inline constexpr uint32_t kTextVersion = 1;

/// Where `only` has names, the text has just the procedures that Lineage::isAmong them.
std::string print(const Module &module, llvm::ArrayRef<std::string> only = {});

/// Reads and verifies what `print` wrote. `prelude` holds the pervasives, which the text leaves
/// out. Throws LimitError with a place in `file`.
Module parse(std::string_view text, const std::string &file, Signature prelude);

} // namespace lfc::ir::wam
