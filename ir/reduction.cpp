#include "ir/reduction.h"

namespace lfc::ir {
namespace {

/// Reduction undoes sharing, and need not end on clauses that were read from an object.
constexpr uint32_t kMaxReducedSize = 1000;
constexpr uint32_t kMaxReductionSteps = 100;

/// `term` stands under `depth` binders. Replaces each index that reaches beyond those.
template <class Replace>
const Term *mapLooseIndices(TermPool &terms, const Term *term, uint32_t depth,
                            const Replace &replace) {
  if (term->looseDepth <= depth)
    return term;
  if (term->is(Term::Tag::Bound))
    return replace(term->index(), depth);
  const uint32_t inner = term->is(Term::Tag::Lam) ? depth + term->binders() : depth;
  std::vector<const Term *> children;
  for (const Term *child : term->children)
    children.push_back(mapLooseIndices(terms, child, inner, replace));
  return terms.rebuild(term, children);
}

/// One step, for the first binder of the function.
const Term *contract(TermPool &terms, const Term *function, const Term *argument) {
  const Term *body = terms.lambda(function->binders() - 1, function->body());
  return mapLooseIndices(terms, body, 0, [&](uint32_t index, uint32_t depth) {
    if (index > depth + 1)
      return terms.bound(index - 1);
    return mapLooseIndices(terms, argument, 0,
                           [&](uint32_t outer, uint32_t) { return terms.bound(outer + depth); });
  });
}

const Term *normalForm(TermPool &terms, const Term *term, uint32_t &steps) {
  while (term->treeSize <= kMaxReducedSize && term->is(Term::Tag::App) &&
         term->head()->is(Term::Tag::Lam)) {
    if (++steps > kMaxReductionSteps)
      return nullptr;
    term = terms.apply(contract(terms, term->head(), term->args()[0]), term->args().drop_front());
  }
  if (term->treeSize > kMaxReducedSize)
    return nullptr;
  std::vector<const Term *> children;
  for (const Term *child : term->children)
    if (children.emplace_back(normalForm(terms, child, steps)) == nullptr)
      return nullptr;
  return terms.rebuild(term, children);
}

} // namespace

const Term *reduce(TermPool &terms, const Term *term) {
  uint32_t steps = 0;
  return normalForm(terms, term, steps);
}

} // namespace lfc::ir
