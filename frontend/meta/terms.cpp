#include "frontend/meta/terms.h"

namespace lfc::meta {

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
