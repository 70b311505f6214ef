#include "ir/types.h"

#include <llvm/ADT/STLExtras.h>

#include "ir/limits.h"

namespace lfc::ir {
namespace {

bool isSaturated(const Signature &signature, const Term *term) {
  if (!term->head()->is(Term::Tag::Const))
    return false;
  const Term *type = signature[term->head()->constant()].type;
  for (size_t left = term->args().size(); left > 0; --left) {
    if (type == nullptr || !type->is(Term::Tag::Arrow))
      return false;
    type = type->to();
  }
  return isBase(type);
}

} // namespace

const Term *targetOf(const Term *type) {
  while (type != nullptr && type->is(Term::Tag::Arrow))
    type = type->to();
  return type;
}

const Term *functionType(TermPool &terms, Terms parameters, const Term *target) {
  const Term *type = target;
  for (const Term *parameter : llvm::reverse(parameters))
    type = terms.arrow(parameter == nullptr ? terms.variable(VarId{0}) : parameter, type);
  return type;
}

bool matchType(const Term *pattern, const Term *type, TypeValues &values) {
  if (pattern->is(Term::Tag::Var))
    return values.try_emplace(pattern->variable(), type).first->second == type;
  if (pattern->tag != type->tag || pattern->payload != type->payload)
    return false;
  for (const auto [part, instance] : llvm::zip(pattern->children, type->children))
    if (!matchType(part, instance, values))
      return false;
  return true;
}

bool isAtomic(const Signature &signature, const Term *term) {
  if (term->is(Term::Tag::Const))
    return term->types().empty() && isSaturated(signature, term);
  return term->is(Term::Tag::Int) || term->is(Term::Tag::Real) || term->is(Term::Tag::String);
}

bool isStructure(const Signature &signature, const Term *term) {
  return term->is(Term::Tag::App) && isSaturated(signature, term) &&
         term->args().size() + term->head()->types().size() <= kMaxFields;
}

ArgumentTypes::ArgumentTypes(const Signature &signature, ConstId constant, const Term *result)
    : rest_(signature[constant].type) {
  if (rest_ == nullptr || !rest_->hasVariables || !isBase(result))
    return;
  const Term *target = targetOf(rest_);
  if (isBase(target) && target->kind() == result->kind()) {
    target_ = target;
    result_ = result;
  }
}

const Term *ArgumentTypes::next() {
  if (rest_ == nullptr || !rest_->is(Term::Tag::Arrow))
    return nullptr;
  const Term *type = rest_->from();
  rest_ = rest_->to();
  if (target_ == nullptr)
    return type;
  if (type == target_)
    return result_;
  for (size_t i = 0; i < target_->types().size(); ++i)
    if (type == target_->types()[i])
      return result_->types()[i];
  return type;
}

} // namespace lfc::ir
