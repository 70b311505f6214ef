// Says why the conclusion of a rule does not match a goal.
#pragma once

#include <string>

#include "frontend/lf/term_printer.h"

namespace lfc::lf {

/// A goal as a search has it, or the type of a hypothesis. A Free is a logic variable, unless it is
/// among `parameters`.
struct OpenTerms {
  TermPrinter &printer; // knows the names of the Frees
  std::unordered_set<uint32_t> parameters;
  uint32_t freeCount; // no Free has this number, or a higher one
};

/// A phrase such as "in argument 2, `z` is not `s N`". The variables of `rule`, which
/// is a type, take numbers from `terms.freeCount` on. Requires: unification has failed. This looks
/// only for what first-order matching can show.
std::string describeClash(const Signature &signature, const Term *goal, const Term *rule,
                          OpenTerms &terms);

} // namespace lfc::lf
