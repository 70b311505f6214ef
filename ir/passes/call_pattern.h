// What a call site knows about its arguments, and a procedure's rules cut down to such calls.
//
// A pattern is a call in which a number, a Leaf, stands for each argument or part of one:
// `eval Any (pair z Fresh) Unused`. Being a term, it is equal to another when its address is.
#pragma once

#include "ir/unit.h"

namespace lfc::ir {

/// A Mode, or a fresh variable whose value nothing will read.
enum class Leaf : uint8_t { Ground, Any, Fresh, Unused };

inline const Term *leafTerm(TermPool &terms, Leaf leaf) {
  return terms.integer(static_cast<int32_t>(leaf));
}
inline bool isLeaf(const Term *pattern) { return pattern->is(Term::Tag::Int); }
inline Leaf leafOf(const Term *pattern) { return static_cast<Leaf>(pattern->integer()); }
inline bool isOutput(const Term *pattern) {
  return isLeaf(pattern) && leafOf(pattern) >= Leaf::Fresh;
}

/// The parts of a call that stand at the pattern's leaves, but for the unused ones.
std::vector<const Term *> argumentsFor(const Term *pattern, const Term *call);

/// Adds a procedure that does for these parts what `original` does for the whole call.
Procedure &addVersion(Unit &unit, const Procedure &original, const Term *pattern, uint32_t number);

} // namespace lfc::ir
