// Queries, answers and declarations in Twelf's layout: operators in place, implicit arguments left
// out, and %c% for a shadowed constant. Each function may throw LimitExceeded.
#pragma once

#include <string>

#include <llvm/ADT/STLFunctionalExtras.h>

#include "frontend/lf/query.h"

namespace lfc::lf {

/// Gives an equal term, in the store, to be printed in place of one.
using Rewrite = llvm::function_ref<const Term *(const Term *, TermStore &)>;

/// What is written out that a reader could infer.
struct Verbosity {
  bool showsImplicit = false;       // arguments; no operator then stands between its operands
  bool showsBinderTypes = false;    // `[x:nat]`, in declarations
  bool showsImplicitBinders = true; // of a declaration
};

/// "%query 2 * D : plus X Y (s z)." or "%solve d : plus z z X.", without a line end.
std::string printHeading(const Signature &signature, const Query &query);

/// The lines that follow "---------- Solution k ----------", each with its line end: the values,
/// the proof if it has a name and was built, and the remaining constraints. Names and operators
/// are those in force at the query, even if more has been loaded since.
std::string printAnswer(const Signature &signature, const Query &query, const Answer &answer,
                        Rewrite rewrite = {}, Verbosity verbosity = {});

/// "d : plus z z z = plus/z.", without a line end.
std::string printDeclaration(const Signature &signature, const Constant &constant,
                             Rewrite rewrite = {}, Verbosity verbosity = {});

} // namespace lfc::lf
