// Reconstructs the terms in a directive of the meta-theory. A mistake is thrown as a Fault.
#pragma once

#include "frontend/lf/check/checker.h"

namespace lfc::lf {

/// A block gets its type, and a mode in full form its family and the arguments of that.
Claim reconstruct(const ClaimDirective &directive, const SyntaxTree &tree, source::Span span,
                  Checker &checker);

} // namespace lfc::lf
