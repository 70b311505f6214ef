// Each definition's body is unfolded once, and then applied wherever the definition is.
#include "frontend/lf/unfold.h"

#include <fmt/core.h>

namespace lfc::lf {

const Term *Unfolder::unfold(const Term *term) {
  if (!term->hasDef)
    return term;
  budget_.reset(kBaseSteps);
  term = visit(term);
  if (term->height > kMaxNesting)
    refuseNesting();
  if (store_.bytes() > kMaxSignatureBytes)
    throw LimitExceeded(fmt::format("the unfolded definitions are larger than the limit of {} MB",
                                    kMaxSignatureBytes >> 20));
  return term;
}

const Term *Unfolder::visit(const Term *term) {
  if (!term->hasDef)
    return term;
  return memo_.get(term, 0, [&]() -> const Term * {
    budget_.spend(term->childCount);
    const TermSlots children = store_.slots(term->childCount);
    for (size_t i = 0; i < children.size(); ++i)
      children[i] = visit(term->childArray[i]);
    if (term->is(Term::Tag::Def))
      return reducer_.apply(unfoldedBody(term->constant()), children);
    return store_.rebuild(term, children);
  });
}

const Term *Unfolder::unfoldedBody(ConstId definition) {
  const Term *body = signature_[definition].body;
  const Term *&unfolded = memo_.at(body);
  return unfolded ? unfolded : unfolded = visit(body);
}

} // namespace lfc::lf
