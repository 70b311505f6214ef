// Variables carry no types, but the constants that they are arguments of tell most of them.
#pragma once

#include <map>

#include "ir/signature.h"

namespace lfc::ir {

class VariableTypes {
public:
  explicit VariableTypes(Signature &signature) : signature_(signature) {}

  /// Learns from a term, unless it is large.
  void note(const Term *term);

  /// As a part of a scheme whose variables stand for `parameters`, which are type variables of the
  /// same rule. One more variable stands for all that is not known.
  const Term *typeOf(const Term *variable, Terms parameters) const;
  /// The scheme of a predicate that takes the variables, and carries `parameters`.
  const Term *predicateOver(Terms variables, Terms parameters) const;

private:
  void note(const Term *term, const Term *type);

  Signature &signature_;
  std::map<VarId, const Term *> types_;
};

} // namespace lfc::ir
