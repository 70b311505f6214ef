// The names that an encoded signature has in a linked module.
//
// A `.sig` and its object use lprolog::WritableNames. A `.lp` is read only by the simulator, which
// also lets a constant hide a built-in one such as `nil`, `not` or `+`; there those keep their LF
// spelling too.
#pragma once

#include <string>

#include "ir/signature.h"

namespace lfc::encode {

/// Spells the symbols in words (words.h). One that changes gets a name that nothing else has.
void useReadableNames(ir::Signature &signature);

/// Adds primes to the names that Abella reserves.
void useAbellaNames(ir::Signature &signature);

/// Gives the symbols of an encoded signature distinct names that a query can mention.
void useQueryNames(ir::Signature &signature);

/// Gives a note to each constant that a `.sig` must rename and useQueryNames does not.
void noteQueryNames(ir::Signature &signature);

/// Comments for the `.sig` of an encoded signature, one for each constant that it renames.
std::string listRenamings(const ir::Signature &signature);

} // namespace lfc::encode
