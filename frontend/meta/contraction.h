// Uses %unique in coverage: two derivations of one family with the same inputs have the same
// outputs, where those are marked -1.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

/// Makes those outputs equal among `derivations`, which are unknowns that stand for terms in a
/// context of `world`. Returns false if they cannot be. If that stays open, it does nothing.
bool contract(llvm::ArrayRef<uint32_t> derivations, const World &world, Context &context);

} // namespace lfc::meta
