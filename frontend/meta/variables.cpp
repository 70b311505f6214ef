#include "frontend/meta/variables.h"

namespace lfc::meta {

void Variables::reset() {
  variables_.clear();
  trail_.clear();
  store.clear();
}

Variables::Scope::~Scope() {
  for (auto &trail = variables_.trail_; trail.size() > changes_; trail.pop_back())
    variables_.variables_[trail.back().first] = trail.back().second;
  variables_.variables_.resize(count_);
  variables_.store.arena().rewind(memory_);
}

const Term *Variables::typeOf(uint32_t number) {
  if (!variables_[number].openType->isClosed()) {
    Variable &variable = change(number);
    variable.openType = reducer.instantiate(variable.openType, variable.typeValues);
  }
  return variables_[number].openType;
}

const Term *Variables::add(Sort sort, Name name, const Term *type, Terms values) {
  budget.spend();
  variables_.push_back({sort, name, type, values});
  if (bareTerms_.size() < size())
    bareTerms_.push_back(bareStore_.free(bareTerms_.size()));
  return bareTerms_[size() - 1];
}

TermSlots Variables::addForBinders(Sort sort, const Term *type, uint32_t count) {
  const TermSlots values = store.slots(count);
  for (uint32_t i = 0; i < count; ++i, type = type->body())
    values[i] = reducer.etaExpand(add(sort, type->name(), type->domain(), values.take_front(i)),
                                  type->domain());
  return values;
}

const Instance &Variables::addInstance(const Block &block) {
  const size_t firstMember = size() + block.someCount;
  const Instance *instance = store.arena().make(
      Instance{&block, addForBinders(Sort::Unknown, block.type, binderCount(block.type))});
  for (size_t number = firstMember; number < size(); ++number) {
    variables_[number].sort = Sort::Member;
    variables_[number].instance = instance;
  }
  return *instance;
}

const Term *Variables::termOf(uint32_t number) {
  return reducer.etaExpand(bareTerms_[number], variables_[number].openType);
}

const Term *Variables::expandNode(const Term *term) {
  budget.spend();
  term = resolve(term);
  return store.mapChildren(term, [&](const Term *child, size_t) { return expand(child); });
}

} // namespace lfc::meta
