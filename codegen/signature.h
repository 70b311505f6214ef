// The machine's symbol tables, as the signatures that front ends work with.
#pragma once

#include "ir/signature.h"
#include "teyjus_abi/module.h"

namespace lfc::codegen {

/// The pervasive kinds and constants, in the machine's order. Each case of an overloaded operator
/// is a constant of its own, named like "%i+" or "%r+". An unused number has no name.
ir::Signature prelude();

/// The prelude and a module's own kinds and constants, numbered as at run time.
/// Requires: the module has been verified.
ir::Signature signatureOf(const abi::Module &module);

} // namespace lfc::codegen
