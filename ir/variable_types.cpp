#include "ir/variable_types.h"

#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// The walk undoes sharing, and a type that it misses only makes the code slower.
constexpr uint32_t kMaxNotedSize = 1000;
constexpr VarId kUnknown{~uint32_t{0}};

} // namespace

void VariableTypes::note(const Term *term) {
  if (term->treeSize <= kMaxNotedSize)
    note(term, nullptr);
}

void VariableTypes::note(const Term *term, const Term *type) {
  TermPool &terms = signature_.terms;
  const Term *unknown = terms.variable(kUnknown);
  if (term->is(Term::Tag::Var) && type != nullptr && type != unknown) {
    const Term *&known = types_[term->variable()];
    known = known == nullptr || known->is(Term::Tag::Var) ? type : known;
  }
  if (term->is(Term::Tag::Lam))
    return note(term->body(), nullptr);

  const Term *head = term->head();
  const Term *scheme = head->is(Term::Tag::Const) ? signature_[head->constant()].type : nullptr;
  TypeValues values;
  for (const auto &carried : llvm::enumerate(scheme != nullptr ? head->types() : Terms()))
    values[VarId(carried.index())] = carried.value();
  if (isBase(targetOf(scheme)) && isBase(type))
    matchType(targetOf(scheme), type, values);
  const auto valueOf = [&](const Term *variable) {
    const auto found = values.find(variable->variable());
    return found == values.end() ? unknown : found->second;
  };
  for (const Term *arg : term->args()) {
    const bool isDeclared = scheme != nullptr && scheme->is(Term::Tag::Arrow);
    note(arg, isDeclared ? substitute(terms, scheme->from(), valueOf) : nullptr);
    scheme = isDeclared ? scheme->to() : nullptr;
  }
}

const Term *VariableTypes::typeOf(const Term *variable, Terms parameters) const {
  TermPool &terms = signature_.terms;
  const auto found = types_.find(variable->variable());
  return substitute(terms, found == types_.end() ? terms.variable(kUnknown) : found->second,
                    [&](const Term *type) {
                      return terms.variable(
                          VarId(llvm::find(parameters, type) - parameters.begin()));
                    });
}

const Term *VariableTypes::predicateOver(Terms variables, Terms parameters) const {
  std::vector<const Term *> types;
  for (const Term *variable : variables)
    types.push_back(typeOf(variable, parameters));
  return predicateType(signature_.terms, types);
}

} // namespace lfc::ir
