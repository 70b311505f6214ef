// Rigid occurrences, as Snow, Baelde and Nadathur define them. Whatever is put for a variable that
// occurs rigidly in a well-formed type has the variable's type, so it needs no typing goal.
// It can also be read off that type, so a proof need not store it: Reed calls this strict.
#pragma once

#include <vector>

#include "frontend/lf/term.h"

namespace lfc::encode {

/// For each of the `count` binders around the base type `conclusion`, outermost first, whether its
/// variable occurs rigidly there. Definitions are strict, so they may count as constants.
std::vector<bool> findRigidVariables(const lf::Term *conclusion, uint32_t count);

} // namespace lfc::encode
