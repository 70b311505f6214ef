// LF's terms, as the checks take them apart.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>

#include "frontend/lf/claim.h"
#include "frontend/lf/reduce.h"

namespace lfc::meta {

using lf::asFree;
using lf::ConstId;
using lf::indexOf;
using lf::Name;
using lf::Polarity;
using lf::Relation;
using lf::Term;
using lf::Terms;
using lf::TermSlots;
using source::Span;
using Tag = Term::Tag;

/// What stands under all the binders of a term. No definition is unfolded.
inline const Term *coreOf(const Term *term) {
  while (term->isBinder())
    term = term->body();
  return term;
}

inline uint32_t binderCount(const Term *term) {
  uint32_t count = 0;
  for (; term->isBinder(); term = term->body())
    ++count;
  return count;
}

/// The binders of a term, outermost first.
inline std::vector<const Term *> bindersOf(const Term *term) {
  std::vector<const Term *> binders;
  for (; term->isBinder(); term = term->body())
    binders.push_back(term);
  return binders;
}

/// Visits each Free in `term`, with its arguments, in the order of the text.
template <class Visit> void forEachFree(const Term *term, lf::Budget &budget, const Visit &visit) {
  if (term->is(Tag::Free))
    visit(term);
  budget.spend(term->childCount);
  for (const Term *child : term->children())
    if (child->childCount == 0 && child->is(Tag::Free))
      visit(child);
    else if (child->hasFree)
      forEachFree(child, budget, visit);
}

/// If the two terms have different heads, unfolds the newer definition among those, which may
/// give the older one. Returns whether there was one.
bool unfoldNewer(const Term *&left, const Term *&right, lf::Reducer &reducer);

inline bool haveSameHead(const Term *left, const Term *right) {
  return left->tag == right->tag && (left->isBinder() || left->payload == right->payload);
}

} // namespace lfc::meta
