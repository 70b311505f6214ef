// The code that the linker itself writes: what chooses among definitions, and among clauses.
// It is appended to the module and jumps into the objects' code, so it works for any compiler's.
#pragma once

#include <vector>

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// Code that tries each of `definitions` in order, for a call with `arity` registers. If all are
/// indexed on the first argument, so is the result, and it leaves no needless choice point.
Label joinDefinitions(Module &module, const std::vector<Label> &definitions, uint32_t arity);

/// Code that tries `definition`, and then the code that the predicate had before its import table
/// was pushed. The predicate is number `position` of those that the table extends.
Label joinOlderCode(Module &module, Label definition, uint32_t arity, uint32_t position);

/// Replaces each `switch_on_constant` whose table is too long for its count by a chain of switches.
void splitLongSwitches(Module &module);

} // namespace lfc::abi
