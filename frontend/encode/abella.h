// The part of lambda Prolog that Abella reads as a specification (docs/abella.md).
#pragma once

#include "ir/program.h"

namespace lfc::encode {

/// Requires: `program` is a readable encoding.
/// Ensures:  it has no operators, hidden predicates, equations, cuts or names that Abella reserves,
///           and so can be printed in lprolog::Dialect::Abella.
/// Returns whether it had a cut. If not, its answers are the same.
bool adaptToAbella(ir::Program &program);

} // namespace lfc::encode
