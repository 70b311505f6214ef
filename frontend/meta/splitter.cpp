#include "frontend/meta/splitter.h"

#include "frontend/meta/raising.h"
#include "frontend/meta/unifier.h"

namespace lfc::meta {

bool Splitter::forEachCase(uint32_t unknown, llvm::function_ref<bool(const Head &, Case)> visit) {
  const Term *type = variables_.expand(variables_.typeOf(unknown));
  const Term *atom = coreOf(type);
  const auto tryHead = [&](const Head &head, const Term *headType) {
    if (!mayFit(atom, coreOf(headType)))
      return true;
    const Variables::Scope scope(variables_);
    const Case outcome = enter(unknown, head);
    return outcome == Case::Impossible || visit(head, outcome);
  };
  uint32_t level = 0;
  for (const Term *binder = type; binder->is(Tag::Pi); binder = binder->body())
    if (!tryHead({Head::Kind::Local, level++}, binder->domain()))
      return false;
  for (const Block *block : world_) {
    uint32_t position = 0;
    for (const Term *binder = block->type; binder->is(Tag::Pi); binder = binder->body(), ++position)
      if (position >= block->someCount &&
          !tryHead({Head::Kind::Member, position, block}, binder->domain()))
        return false;
  }
  for (const ConstId id : context_[atom->constant()].clauses)
    if (const lf::Constant &constant = context_.signature[id];
        !constant.body && !tryHead({Head::Kind::Constant, indexOf(id)}, constant.type))
      return false;
  return true;
}

/// Most heads clash with the type in a constant, which shows without building anything.
bool Splitter::mayFit(const Term *type, const Term *pattern) {
  if (type->is(Tag::Lam))
    return mayFit(coreOf(type), coreOf(pattern));
  if (!type->is(Tag::Const) || !pattern->is(Tag::Const))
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
