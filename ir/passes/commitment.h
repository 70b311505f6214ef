// When a clause is sure to reach the cut that its body starts with, so that no later one is tried.
#pragma once

#include "ir/unit.h"

namespace lfc::ir {

/// The places at which its head has a constructor. If a call has the same ones there, the head
/// matches. Nothing if there is no such cut, or the head asks for more.
std::optional<std::vector<Path>> placesToCommit(const Signature &signature, const Clause &clause,
                                                llvm::ArrayRef<Mode> modes);

bool isSamePlace(const Path &one, const Path &other);

} // namespace lfc::ir
