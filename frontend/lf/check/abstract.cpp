// An unknown becomes a function of its context.
#include "frontend/lf/check/abstract.h"

#include "frontend/lf/fault.h"

namespace lfc::lf {

void Abstractor::reset(const SyntaxTree &tree, source::Span span, UnusedBinders unusedBinders) {
  tree_ = &tree;
  span_ = span;
  unusedBinders_ = unusedBinders;
  variables_.clear();
  freePositions_.assign(tree.variables.size(), kUnseen);
  metaPositions_.assign(unknowns_.size(), kUnseen);
  listed_.clear();
  children_.clear();
}

const Term *Abstractor::collect(const Term *term) {
  term = unknowns_.expand(term);
  list(term);
  return term;
}

void Abstractor::list(const Term *term) {
  if (!term->hasFree && !term->hasMeta)
    return;
  if (term->is(Term::Tag::Free) || term->is(Term::Tag::Meta))
    listVariable(term);
  if (term->isRun || term->childCount == 0 || !listed_.isFirstVisit(term))
    return;
  work_.budget.spend();
  // Twelf meets the arguments of an unknown from the last to the first.
  for (size_t i = 0; i < term->childCount; ++i)
    list(term->childArray[term->is(Term::Tag::Meta) ? term->childCount - 1 - i : i]);
}

void Abstractor::listVariable(const Term *variable) {
  uint32_t &position = positionOf(variable);
  if (position < kBeingListed)
    return;
  const bool isFree = variable->is(Term::Tag::Free);
  const Name name = isFree ? tree_->variables[variable->number()].name : Name::None;
  if (position == kBeingListed && name == Name::None)
    fail(span_, "the type of an implicit argument would have to mention that argument");
  if (position == kBeingListed)
    fail(tree_->variables[variable->number()].span,
         "the type of '{0}' would have to mention '{0}' itself", work_.signature.text(name));

  position = kBeingListed;
  Place place = isFree ? Place{nullptr, unknowns_.freeTypes[variable->number()]}
                       : unknowns_.placeOf(variable->number());
  work_.budget.spend(depthOf(place.context));
  for (const Binding *binding = place.context; binding; binding = binding->outer)
    place.type = work_.store.pi(binding->name, binding->type, place.type, true);
  // A cycle may pass through a term that is being listed, and must not be cut short there.
  Memo outer = std::exchange(listed_, {});
  const Term *type = collect(place.type);
  listed_ = std::move(outer);
  position = variables_.size();
  variables_.push_back({name, type, isFree ? nullptr : unknowns_[variable->number()].waiting});
}

const Term *Abstractor::store(const Term *term, uint32_t count) {
  count_ = count;
  stored_.clear();
  return storeUnder(term, 0);
}

const Term *Abstractor::close(const Term *term, Term::Tag binder) {
  term = store(term, variables_.size());
  for (uint32_t position = variables_.size(); position-- > 0;) {
    const Variable &variable = variables_[position];
    term = binder == Term::Tag::Pi
               ? work_.signature.store(binder, indexOf(variable.name),
                                       {store(variable.type, position), term}, true)
               : work_.signature.store(binder, indexOf(variable.name), term);
  }
  return term;
}

const Term *Abstractor::storeUnder(const Term *term, uint32_t depth) {
  if (term->isStored && term->isClosed())
    return term;
  // An open term is walked again under each Pi, to learn whether it uses that Pi's variable.
  const uintptr_t situation = !term->isClosed() ? uintptr_t{innermostPi_} << 32 | depth
                              : term->hasFree || term->hasMeta ? depth
                                                               : 0;
  return stored_.get(term, situation, [&] { return storeNode(term, depth); });
}

const Term *Abstractor::storeNode(const Term *term, uint32_t depth) {
  work_.budget.spend();
  if (isUsed_.size() <= depth)
    isUsed_.resize(2 * depth + 1);
  if (term->is(Term::Tag::Pi))
    return storePi(term, depth);
  if (term->is(Term::Tag::Bound))
    isUsed_[depth - 1 - term->index()] = true;

  const size_t base = children_.size();
  const Term *type = term->is(Term::Tag::Meta) ? variables_[positionOf(term)].type : nullptr;
  for (const Term *child : term->children()) {
    if (type) {
      child = work_.reducer.etaExpand(child, type->domain());
      type = type->body();
    }
    child = storeUnder(child, depth + term->is(Term::Tag::Lam));
    children_.push_back(child);
  }
  const Terms children = Terms(children_).drop_front(base);
  const Term *result =
      term->is(Term::Tag::Free) || term->is(Term::Tag::Meta)
          ? work_.signature.store(Term::Tag::Bound, depth + count_ - 1 - positionOf(term), children)
          : work_.signature.store(term->tag, term->payload, children);
  children_.resize(base);
  return result;
}

const Term *Abstractor::storePi(const Term *pi, uint32_t depth) {
  const Term *domain = storeUnder(pi->domain(), depth);
  isUsed_[depth] = unusedBinders_ == UnusedBinders::Stay;
  const uint32_t outerPi = std::exchange(innermostPi_, ++piCount_);
  const Term *body = storeUnder(pi->body(), depth + 1);
  innermostPi_ = outerPi;
  return work_.signature.store(Term::Tag::Pi, pi->payload, {domain, body},
                               pi->isDependent && isUsed_[depth]);
}

} // namespace lfc::lf
