// The stock simulator corrupts its heap when it applies an abstraction that is suspended three
// times over. Reducing each function as it is read prevents that. But it also keeps substitutions
// from merging, so that n nested binders cost n times the heap: it is done only where it is needed.
#pragma once

#include "ir/wam/code.h"

namespace lfc::codegen {

/// A set of kinds, of which several may share a bit.
using KindSet = uint64_t;

/// The kinds of the terms that the code can leave suspended under an abstraction, for the next
/// substitution to suspend again, and the kinds of their parts.
KindSet kindsSuspendedAgain(ir::wam::Module &module);

/// Whether the code applies a variable, and does more with that than solve it as a goal.
bool passesRedexesOn(ir::wam::Module &module);

/// The kinds that a type, or the result of a function type, names. All, if it is null or open.
KindSet kindsOf(const ir::Term *type);

} // namespace lfc::codegen
