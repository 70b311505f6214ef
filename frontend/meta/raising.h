// Unknowns under local variables, which are the first binders of some closed type.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

/// A head with all its arguments, and its atomic type.
struct Application {
  const Term *term;
  const Term *type;
};

/// Applies `head`, of the type `headType`, to new unknowns. All stand under the binders `locals`.
/// Each unknown is a function of those locals that subordination lets it mention.
Application applyToUnknowns(const Term *head, const Term *headType, Terms locals, Context &context);

/// One such unknown, eta-long. Its type is `type` instantiated with `values`.
const Term *unknownUnder(Terms locals, Name name, const Term *type, Terms values, Context &context);

/// An unknown of the type `type` over the `locals` that are kept, applied to those, and eta-long.
/// Null if a type that stays mentions a local that goes.
const Term *unknownOver(Terms locals, const std::vector<bool> &isKept, Name name, const Term *type,
                        Variables &variables);

/// Puts `body` under a Lam for each of `locals`.
const Term *abstractOver(Terms locals, const Term *body, lf::TermStore &store);

} // namespace lfc::meta
