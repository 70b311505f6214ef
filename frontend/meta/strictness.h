// Decides whether an occurrence of a variable is strict: whether the value of a term determines the
// value of the variable.
//
// It is if the variable is applied to distinct parameters that are bound within its scope, and is
// not itself among the arguments of a variable.
#pragma once

#include "frontend/meta/variables.h"

namespace lfc::meta {

/// Visits each occurrence of a variable that is no Parameter, and says whether it is strict.
void forEachOccurrence(const Term *term, Variables &variables,
                       llvm::function_ref<void(uint32_t number, bool isStrict)> visit);

enum class Occurrence : uint8_t { None, Weak, Strict };

/// The best of those of one variable.
Occurrence occurrenceIn(const Term *term, uint32_t number, Variables &variables);

} // namespace lfc::meta
