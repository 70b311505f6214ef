#include "frontend/meta/inventory.h"

#include <llvm/ADT/STLExtras.h>

namespace lfc::meta {

void Inventory::visit(const Term *term) {
  variables_.budget.spend();
  if (term->is(Tag::Free)) {
    if (variables_[term].value && term->childCount > 0)
      return add(variables_.resolve(term));
    if (variables_.isFirstVisit(term->number(), walk_))
      visitVariable(term->number());
  }
  // Twelf meets the arguments of an unknown from the last to the first.
  const bool isReversed = variables_.isUnknown(term);
  for (size_t i = 0; i < term->childCount; ++i)
    add(term->childArray[isReversed ? term->childCount - 1 - i : i]);
}

void Inventory::visitVariable(uint32_t number) {
  if (const Term *value = variables_[number].value)
    return add(value);
  const Instance *instance = variables_[number].instance;
  if (!instance) {
    add(variables_.typeOf(number));
    if (variables_[number].sort == Variable::Sort::Unknown)
      unknowns.push_back(number);
  } else if (!llvm::is_contained(instances, instance)) {
    instances.push_back(instance);
    for (const Term *value : instance->someValues())
      add(value);
  }
}

} // namespace lfc::meta
