// What the passes may assume of a program that no front end has just made.
#pragma once

#include "ir/program.h"

namespace lfc::ir {

/// Whether a term can have these parts, whatever the signature: it is beta-normal, and in the form
/// that TermPool gives it.
bool isWellShaped(Term::Tag tag, uint32_t payload, Terms children);

/// Checks that each symbol exists and has its number of arguments, that terms and types keep their
/// places, and that each variable is within the scope of its one binder. It does not check types.
/// Requires: all terms are well shaped. Throws LimitError.
void verify(const Program &program);

} // namespace lfc::ir
