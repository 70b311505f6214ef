// Solutions are shortened in place as they are followed, so no chain is walked twice.
#include "frontend/lf/check/unknowns.h"

namespace lfc::lf {

void Unknowns::reset() {
  unknowns_.clear();
  awake_.clear();
  freeTypes.clear();
  solved_ = 0;
  expanded_.clear();
}

const Term *Unknowns::fresh(const Binding *context, const Term *type, Terms values) {
  const uint32_t arity = work_.signature.arity(type);
  work_.budget.spend(2 + arity);
  unknowns_.push_back(
      work_.store.arena().make(Unknown{.place = {context, type}, .typeValues = values}));
  const Term *term = work_.store.metaOverRun(size() - 1, 0, depthOf(context) + arity);
  for (uint32_t i = 0; i < arity; ++i)
    term = work_.store.lambda(term);
  return term;
}

Place Unknowns::placeOf(uint32_t number) {
  Unknown &unknown = (*this)[number];
  auto &[context, type] = unknown.place;
  if (!std::exchange(unknown.isPlaceFinal, true)) {
    type = work_.reducer.exposePi(work_.reducer.instantiate(type, unknown.typeValues));
    for (; type->is(Term::Tag::Pi); type = work_.reducer.exposePi(type->body()))
      context = work_.bind(context, type->name(), type->domain());
  }
  return unknown.place;
}

void Unknowns::solve(uint32_t number, const Term *solution) {
  Unknown &unknown = (*this)[number];
  unknown.solution = solution;
  ++solved_;
  expanded_.clear();
  if (unknown.waiting)
    awake_.push_back(std::exchange(unknown.waiting, nullptr));
}

void Unknowns::postpone(uint32_t number, const Term *left, const Term *right, source::Span origin) {
  work_.budget.spend();
  const Postponed *&waiting = (*this)[number].waiting;
  waiting = work_.store.arena().make(Postponed{left, right, origin, waiting});
}

const Postponed *Unknowns::nextAwake() {
  if (awake_.empty())
    return nullptr;
  const Postponed *first = std::exchange(awake_.back(), awake_.back()->next);
  if (!first->next)
    awake_.pop_back();
  return first;
}

const Term *Unknowns::plug(const Term *solution, const Term *meta) {
  return meta->isRun ? work_.reducer.shift(solution, meta->runStart())
                     : work_.reducer.instantiate(solution, meta->args());
}

const Term *Unknowns::follow(const Term *meta) {
  work_.budget.spend();
  const Term *&solution = (*this)[meta->number()].solution;
  solution = resolve(solution);
  return resolve(plug(solution, meta));
}

const Term *Unknowns::expand(const Term *term) {
  if (!term->hasMeta)
    return term;
  return term->isRun ? expandNode(term) : expanded_.get(term, 0, [&] { return expandNode(term); });
}

const Term *Unknowns::expandNode(const Term *term) {
  work_.budget.spend();
  if (!term->isRun)
    term = work_.store.mapChildren(term, [&](const Term *child, size_t) { return expand(child); });
  if (!term->is(Term::Tag::Meta))
    return term;
  Unknown &unknown = (*this)[term->number()];
  if (!unknown.solution)
    return term;
  if (std::exchange(unknown.expandedAt, solved_) != solved_)
    unknown.solution = expand(unknown.solution);
  return plug(unknown.solution, term);
}

} // namespace lfc::lf
