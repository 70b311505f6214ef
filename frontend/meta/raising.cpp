#include "frontend/meta/raising.h"

#include <llvm/ADT/STLExtras.h>

namespace lfc::meta {
namespace {

/// Takes `term`, which stands under the first `depth` locals, to those among them that are kept.
/// One that goes becomes a hole.
const Term *strengthen(const Term *term, size_t depth, const std::vector<bool> &isKept,
                       Variables &variables) {
  if (term->isClosed())
    return term;
  const TermSlots values = variables.store.slots(depth);
  uint32_t index = 0;
  for (size_t level = depth; level-- > 0;)
    values[level] = isKept[level] ? variables.store.bound(index++) : lf::TermStore::hole();
  return index == depth ? term : variables.reducer.instantiate(variables.expand(term), values);
}

} // namespace

Application applyToUnknowns(const Term *head, const Term *headType, Terms locals,
                            Context &context) {
  Variables &variables = context.variables;
  const TermSlots arguments = variables.store.slots(binderCount(headType));
  for (size_t i = 0; i < arguments.size(); ++i, headType = headType->body())
    arguments[i] = unknownUnder(locals, headType->name(), headType->domain(),
                                arguments.take_front(i), context);
  return {arguments.empty() ? head : variables.store.rebuild(head, arguments),
          variables.reducer.instantiate(headType, arguments)};
}

const Term *unknownUnder(Terms locals, Name name, const Term *type, Terms values,
                         Context &context) {
  Variables &variables = context.variables;
  if (locals.empty())
    return variables.reducer.etaExpand(variables.add(Variable::Sort::Unknown, name, type, values),
                                       type);
  type = variables.reducer.instantiate(type, values);
  const ConstId family = context.familyOf(type);
  std::vector<bool> isKept;
  for (const Term *local : locals)
    isKept.push_back(
        context.subordination.isBelowOrSame(context.familyOf(local->domain()), family));
  const Term *unknown = unknownOver(locals, isKept, name, type, variables);
  return unknown ? unknown
                 : unknownOver(locals, std::vector(locals.size(), true), name, type, variables);
}

const Term *unknownOver(Terms locals, const std::vector<bool> &isKept, Name name, const Term *type,
                        Variables &variables) {
  const Term *raised = strengthen(type, locals.size(), isKept, variables);
  const TermSlots arguments = variables.store.slots(llvm::count(isKept, true));
  for (size_t level = locals.size(), position = arguments.size(); level-- > 0;) {
    if (!isKept[level])
      continue;
    const Term *domain = locals[level]->domain();
    raised = variables.store.pi(locals[level]->name(), strengthen(domain, level, isKept, variables),
                                raised, true);
    arguments[--position] =
        variables.reducer.etaExpand(variables.store.bound(locals.size() - 1 - level), domain);
  }
  if (raised->hasMeta)
    return nullptr;
  const Term *unknown = variables.add(Variable::Sort::Unknown, name, raised);
  return variables.reducer.etaExpand(variables.store.rebuild(unknown, arguments), type);
}

const Term *abstractOver(Terms locals, const Term *body, lf::TermStore &store) {
  for (const Term *local : llvm::reverse(locals))
    body = store.lambda(body, local->name());
  return body;
}

} // namespace lfc::meta
