// Decides whether one tuple of terms is below another in the subterm order, given what the premises
// so far have shown. As in Pientka's calculus, a hypothesis is taken apart into cases on its right
// side until that is a variable, and the claim must follow in each case.
//
// The order is sound because it descends to a lower family, or shrinks a size: the number of
// subterms whose families are equivalent to that of the whole. A parameter has the size of any
// other, and a term of a lower family has none. So all parameters count as one, and a bound
// variable of a lower family stands for any term.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

/// The arguments of one atom that an order picks out.
struct Tuple {
  const Order *order;
  const Term *atom;
};

struct Comparison {
  Tuple left;
  Relation relation;
  Tuple right; // of the same shape
};

/// The terms are made of Fixed variables and Parameters.
bool follows(const Comparison &claim, llvm::ArrayRef<Comparison> hypotheses, Context &context);

} // namespace lfc::meta
