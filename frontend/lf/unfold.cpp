// A definition's body is unfolded once, and then applied wherever the definition is. The exception
// is a link in a chain, `d2 = [x] s (d1 x)`: the unfolded bodies of a chain would take quadratic
// space, so the arguments are passed down it instead.
#include "frontend/lf/unfold.h"

#include <fmt/format.h>

namespace lfc::lf {
namespace {

size_t countAppliedDefinitions(const Term *term) {
  size_t count = term->is(Term::Tag::Def) && !term->args().empty();
  for (const Term *child : term->children())
    count += child->hasDef ? countAppliedDefinitions(child) : 0;
  return count;
}

} // namespace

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
      return unfoldUse(term->constant(), children);
    return store_.rebuild(term, children);
  });
}

const Term *Unfolder::unfoldUse(ConstId definition, Terms args) {
  const Term *body = signature_[definition].unfolding;
  if (!args.empty() && !isLarge(body) && countAppliedDefinitions(body) <= 1)
    return visit(reducer_.apply(body, args));
  const Term *unfolded = memo_.find(body, 0);
  if (!unfolded)
    memo_.add(body, 0, unfolded = visit(body));
  return reducer_.apply(unfolded, args);
}

} // namespace lfc::lf
