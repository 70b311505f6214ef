// Decides whether a mode is well formed, and gives its implicit arguments their polarities.
//
// To know an argument is to know its type. So an argument that occurs in the type of another must
// promise at least as much as that one, and an implicit argument promises the least that will do.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

/// Throws a Fault if the pattern is not well formed.
Mode fullMode(const lf::ModePattern &pattern, Context &context);

/// Throws a Fault if an implicit argument promises less than one in whose type it occurs. Twelf's
/// short form allows that where the second is implicit too.
void requireConsistency(ConstId family, const Mode &mode, Span span, Context &context);

/// "+{M:nat} -{N:nat} (double M N)".
std::string printMode(ConstId family, const Mode &mode, const lf::Signature &signature);

} // namespace lfc::meta
