// What declared types tell about terms. A null type, like a type variable, tells nothing.
#pragma once

#include <map>

#include "ir/signature.h"

namespace lfc::ir {

/// Whether no term of the type is a function.
inline bool isBase(const Term *type) { return type != nullptr && type->is(Term::Tag::Sort); }

inline size_t arrowsOf(const Term *type) {
  size_t count = 0;
  for (; type != nullptr && type->is(Term::Tag::Arrow); type = type->to())
    ++count;
  return count;
}

/// What is left of a type after all its arrows.
const Term *targetOf(const Term *type);

/// Whether it is the type of a proposition or of a predicate.
inline bool endsInProposition(const Term *type) {
  const Term *target = targetOf(type);
  return isBase(target) && target->kind() == pervasive::kProposition;
}

/// Any of the parameters may be null.
const Term *functionType(TermPool &terms, Terms parameters, const Term *target);
inline const Term *predicateType(TermPool &terms, Terms parameters) {
  return functionType(terms, parameters, terms.sort(pervasive::kProposition));
}

using TypeValues = std::map<VarId, const Term *>;

/// Whether the type is an instance of the pattern. Adds what its variables must stand for.
bool matchType(const Term *pattern, const Term *type, TypeValues &values);

/// A literal, or a constant of base type that carries no types: one comparison matches it.
bool isAtomic(const Signature &signature, const Term *term);

/// A constant with all its arguments, and few enough of them to be matched field by field.
bool isStructure(const Signature &signature, const Term *term);

/// A larger structure that a clause has met before is not matched again but built, once, and
/// unified: undoing its sharing could take exponential space.
inline constexpr uint32_t kMaxRepeatedPattern = 128;

/// The types of a constant's arguments, one after the other.
class ArgumentTypes {
public:
  ArgumentTypes() = default;
  /// `result` is the type of the whole application, which may tell what a type variable stands for.
  ArgumentTypes(const Signature &signature, ConstId constant, const Term *result = nullptr);

  const Term *next();

private:
  const Term *rest_ = nullptr;
  const Term *target_ = nullptr;
  const Term *result_ = nullptr;
};

} // namespace lfc::ir
