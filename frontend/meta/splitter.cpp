#include "frontend/meta/splitter.h"

#include "frontend/meta/raising.h"
#include "frontend/meta/unifier.h"

namespace lfc::meta {

std::vector<Splitter::Head> Splitter::headsOf(uint32_t unknown) {
  const Term *type = variables_.typeOf(unknown);
  const Term *atom = coreOf(type);
  std::vector<Head> heads;
  const auto consider = [&](const Head &head, const Term *headType) {
    if (mayFit(atom, coreOf(headType)))
      heads.push_back(head);
  };
  uint32_t level = 0;
  for (const Term *binder = type; binder->is(Tag::Pi); binder = binder->body())
    consider({Head::Kind::Local, level++}, binder->domain());
  for (const Block *block : world_) {
    uint32_t position = block->someCount;
    for (const Term *binder = membersOf(*block); binder->is(Tag::Pi); binder = binder->body())
      consider({Head::Kind::Member, position++, block}, binder->domain());
  }
  for (const ConstId id : context_[atom->constant()].clauses)
    if (const lf::Constant &constant = context_.signature[id]; !constant.body)
      consider({Head::Kind::Constant, indexOf(id)}, constant.type);
  return heads;
}

/// Most heads clash with the type in a constant, which shows without building anything.
bool Splitter::mayFit(const Term *type, const Term *pattern) {
  pattern = coreOf(pattern);
  if (!pattern->is(Tag::Const))
    return true;
  // No argument can change a constant in the value of a variable.
  for (type = coreOf(type); type->is(Tag::Free) && variables_[type].value;)
    type = coreOf(variables_[type].value);
  if (!type->is(Tag::Const))
    return true;
  variables_.budget.spend();
  if (type->constant() != pattern->constant())
    return false;
  for (size_t i = 0; i < type->childCount; ++i)
    if (!mayFit(type->args()[i], pattern->args()[i]))
      return false;
  return true;
}

Splitter::Case Splitter::enter(uint32_t unknown, const Head &head) {
  const Term *type = variables_.typeOf(unknown);
  const std::vector<const Term *> locals = bindersOf(type);
  Application bare{};
  switch (head.kind) {
  case Head::Kind::Local:
    bare.term = variables_.store.bound(locals.size() - 1 - head.number);
    bare.type =
        variables_.reducer.shift(locals[head.number]->domain(), locals.size() - head.number);
    break;
  case Head::Kind::Member:
    bare.term = variables_.store.free(
        coreOf(variables_.addInstance(*head.block).values[head.number])->number());
    bare.type = variables_.typeOf(bare.term->number());
    break;
  case Head::Kind::Constant:
    bare = {variables_.store.constant(ConstId{head.number}),
            context_.signature[ConstId{head.number}].type};
  }
  const Application applied = applyToUnknowns(bare.term, bare.type, locals, context_);
  Unifier unifier(context_);
  if (!unifier.unify(coreOf(type), applied.type) ||
      !unifier.unify(coreOf(variables_.termOf(unknown)), applied.term))
    return Case::Impossible;
  return unifier.isSettled() ? Case::Possible : Case::Unsettled;
}

} // namespace lfc::meta
