// Prints a case that is not covered, so that it can be pasted in as the head of a clause.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

/// A goal as it was before one of its unknowns was split.
struct Split {
  const Term *atom;
  uint32_t unknown;
  const Split *earlier;
};

/// `goal` is a closed type, and is what `splits` have made of the first goal. The text is one line,
/// and one more for each block from which it takes a parameter.
std::string printMissingCase(const Term *goal, const Split *splits, Context &context);

} // namespace lfc::meta
