#include "frontend/meta/terms.h"

namespace lfc::meta {

const Term *asFree(const Term *term) {
  uint32_t binders = binderCount(term);
  term = coreOf(term);
  if (!term->is(Tag::Free) || term->childCount != binders)
    return nullptr;
  for (const Term *argument : term->args())
    if (lf::asVariable(argument) != --binders)
      return nullptr;
  return term;
}

bool unfoldNewer(const Term *&left, const Term *&right, lf::Reducer &reducer) {
  if (left->is(Tag::Def) && (!right->is(Tag::Def) || left->payload > right->payload))
    left = reducer.unfoldHead(left);
  else if (right->is(Tag::Def))
    right = reducer.unfoldHead(right);
  else
    return false;
  return true;
}

} // namespace lfc::meta
