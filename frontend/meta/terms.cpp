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

void forEachFree(const Term *term, lf::Budget &budget,
                 llvm::function_ref<void(const Term *)> visit) {
  budget.spend();
  if (term->is(Tag::Free))
    visit(term);
  for (const Term *child : term->children())
    if (child->hasFree)
      forEachFree(child, budget, visit);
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
