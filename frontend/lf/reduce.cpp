// One walk serves for shifting and for substitution, and skips whatever neither can touch.
#include "frontend/lf/reduce.h"

#include "frontend/lf/memo.h"

namespace lfc::lf {

/// Replaces the innermost loose variables by `values`, and moves the others `distance` outwards.
struct Reducer::Substitution {
  Reducer &reducer;
  Terms values;
  uint32_t distance;
  Memo memo;

  /// Most children are left alone or are bare variables, and those cost no call.
  [[gnu::always_inline]] const Term *visit(const Term *term, uint32_t depth) {
    if (term->looseDepth <= depth)
      return term;
    return term->childCount == 0 ? variable(term->index(), depth, {}) : visitNode(term, depth);
  }

  const Term *visitNode(const Term *term, uint32_t depth) {
    if (term->isRun && term->runStart() >= depth + values.size())
      return reducer.store_.metaOverRun(term->number(), moved(term->runStart()), term->childCount);
    return memo.get(term, depth, [&] { return rewrite(term, depth); });
  }

  uint32_t moved(uint32_t index) const { return index - values.size() + distance; }

  const Term *rewrite(const Term *term, uint32_t depth) {
    reducer.budget_.spend(term->childCount);
    const TermSlots children = reducer.store_.slots(term->childCount);
    const size_t last = children.size() - 1;
    for (size_t i = 0; i < last; ++i)
      children[i] = visit(term->childArray[i], depth);
    children[last] = visit(term->childArray[last], depth + term->isBinder());
    if (term->is(Term::Tag::Bound) && term->index() >= depth)
      return variable(term->index(), depth, children);
    return reducer.store_.rebuild(term, children);
  }

  [[gnu::always_inline]] const Term *variable(uint32_t index, uint32_t depth, Terms args) {
    if (index - depth >= values.size())
      return reducer.store_.bound(moved(index), args);
    const Term *value = values[values.size() - 1 - (index - depth)];
    if (args.empty())
      return reducer.shift(value, depth);
    const bool isBareHead = value->childCount == 0 && value->isClosed();
    return isBareHead ? reducer.store_.rebuild(value, args)
                      : reducer.applyShifted(value, depth, args);
  }
};

const Term *Reducer::substitute(const Term *term, Terms values, uint32_t distance) {
  return Substitution{*this, values, distance}.visit(term, 0);
}

const Term *Reducer::applyShifted(const Term *function, uint32_t distance, Terms args) {
  size_t taken = 0;
  for (; taken < args.size() && function->is(Term::Tag::Lam); ++taken)
    function = function->body();
  if (taken > 0 || distance > 0)
    function = substitute(function, args.take_front(taken), distance);
  args = args.drop_front(taken);
  if (args.empty())
    return function;
  budget_.spend(function->childCount + args.size());
  if (function->is(Term::Tag::Lam))
    return apply(function, args);
  const TermSlots joined = store_.slots(function->childCount + args.size());
  std::copy(args.begin(), args.end(),
            std::copy(function->args().begin(), function->args().end(), joined.begin()));
  return store_.rebuild(function, joined);
}

const Term *Reducer::openBody(const Term *term) {
  return term->is(Term::Tag::Lam) ? term->body() : applyShifted(term, 1, store_.bound(0));
}

const Term *Reducer::exposePi(const Term *type) {
  while (type->is(Term::Tag::Def) && signature_.outline(type)->is(Term::Tag::Pi)) {
    budget_.spend();
    type = unfoldHead(type);
  }
  return type;
}

const Term *Reducer::etaExpand(const Term *term, const Term *type) {
  type = signature_.outline(type);
  if (!type->is(Term::Tag::Pi) || term->is(Term::Tag::Lam))
    return term;
  const uint32_t arity = signature_.arity(type);
  budget_.spend(2 * arity);
  const TermSlots variables = store_.slots(arity);
  for (uint32_t i = 0; i < arity; ++i, type = signature_.outline(type->body()))
    variables[i] = etaExpand(store_.bound(arity - 1 - i), type->domain());
  term = applyShifted(term, arity, variables);
  for (uint32_t i = 0; i < arity; ++i)
    term = store_.lambda(term);
  return term;
}

std::optional<uint32_t> asVariable(const Term *term) {
  uint32_t binders = 0;
  for (; term->is(Term::Tag::Lam); term = term->body())
    ++binders;
  if (!term->is(Term::Tag::Bound) || term->index() < binders || term->childCount != binders)
    return std::nullopt;
  for (uint32_t i = 0; i < binders; ++i)
    if (asVariable(term->args()[i]) != binders - 1 - i)
      return std::nullopt;
  return term->index() - binders;
}

const Term *asFree(const Term *term) {
  uint32_t binders = 0;
  for (; term->is(Term::Tag::Lam); term = term->body())
    ++binders;
  if ((!term->is(Term::Tag::Free) && !term->is(Term::Tag::Meta)) || term->childCount != binders)
    return nullptr;
  for (const Term *argument : term->args())
    if (asVariable(argument) != --binders)
      return nullptr;
  return term;
}

bool areDistinctVariables(Terms terms, uint32_t count) {
  std::vector<uint32_t> indices;
  indices.reserve(terms.size());
  for (const Term *term : terms)
    indices.push_back(asVariable(term).value_or(count));
  std::sort(indices.begin(), indices.end());
  return (indices.empty() || indices.back() < count) &&
         std::adjacent_find(indices.begin(), indices.end()) == indices.end();
}

} // namespace lfc::lf
