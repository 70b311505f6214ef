// An occurrence is rigid if no substitution for the clause's variables can erase it or hide what
// was put there: no such variable is applied above it, and its own arguments are distinct
// variables that abstractions in the conclusion bind.
#include "frontend/encode/rigidity.h"

#include "frontend/lf/memo.h"
#include "frontend/lf/reduce.h"

namespace lfc::encode {
namespace {

/// `term` stands under the clause's binders and then `depth` abstractions.
void markRigid(const lf::Term *term, uint32_t depth, std::vector<bool> &isRigid, lf::Memo &memo) {
  if (term->looseDepth <= depth || !memo.isFirstVisit(term, depth))
    return;
  if (term->is(lf::Term::Tag::Lam))
    return markRigid(term->body(), depth + 1, isRigid, memo);

  const size_t outermost = depth + isRigid.size() - 1;
  if (term->is(lf::Term::Tag::Bound) && term->index() >= depth && term->index() <= outermost) {
    if (lf::areDistinctVariables(term->args(), depth))
      isRigid[outermost - term->index()] = true;
    return;
  }
  for (const lf::Term *arg : term->args())
    markRigid(arg, depth, isRigid, memo);
}

} // namespace

std::vector<bool> findRigidVariables(const lf::Term *conclusion, uint32_t count) {
  std::vector<bool> isRigid(count);
  lf::Memo memo;
  if (count > 0)
    markRigid(conclusion, 0, isRigid, memo);
  return isRigid;
}

} // namespace lfc::encode
