#include "ir/abstraction.h"

#include <algorithm>

#include <llvm/ADT/STLExtras.h>

#include "ir/limits.h"
#include "ir/types.h"

namespace lfc::ir {
namespace {

const Term *bindVariables(TermPool &terms, Terms variables, const Term *term, uint32_t depth) {
  if (!term->hasVariables)
    return term;
  if (term->is(Term::Tag::Var)) {
    const auto *found = std::find(variables.begin(), variables.end(), term);
    return found == variables.end() ? term : terms.bound(depth + (variables.end() - found));
  }
  const uint32_t inner = term->is(Term::Tag::Lam) ? depth + term->binders() : depth;
  std::vector<const Term *> children;
  for (const Term *child : term->children)
    children.push_back(bindVariables(terms, variables, child, inner));
  return terms.rebuild(term, children);
}

} // namespace

bool areInnermostIndices(Terms terms, uint32_t binders) {
  return terms.size() == binders && llvm::all_of(terms, [&](const Term *term) {
           return term->is(Term::Tag::Bound) && term->index() == binders--;
         });
}

const Term *closeOver(TermPool &terms, uint32_t binders, const Term *body) {
  const bool isExpansion =
      body->head()->is(Term::Tag::Var) && areInnermostIndices(body->args(), binders);
  return isExpansion ? body->head() : terms.lambda(binders, body);
}

const Term *abstractOver(TermPool &terms, Terms variables, const Term *term) {
  return closeOver(terms, variables.size(), bindVariables(terms, variables, term, 0));
}

bool isAbstractedStructure(const Signature &signature, const Term *term) {
  return term->is(Term::Tag::Lam) && term->binders() <= kMaxFields &&
         isStructure(signature, term->body()) && term->body()->head()->types().empty();
}

} // namespace lfc::ir
