// The routine that stands for an instruction which Teyjus lacks. Called with V and T as its
// arguments, it succeeds, and binds nothing, if
//
//   - no equation is waiting,
//   - V is an unbound variable of the current universe, neither applied nor eta-expanded, and
//   - V does not occur in T.
//
// Its code finds that out from how the stock simulator unifies. Another machine recognises the
// routine, and answers for itself.
#pragma once

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// The routine starts at what was the end of the code.
void appendUnsharedTest(Module &module);

bool isUnsharedTest(const Module &module, Label start);

} // namespace lfc::abi
