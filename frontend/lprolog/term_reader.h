// Reads single terms over a finished signature: queries, and the answers that tjsim prints.
#pragma once

#include <optional>

#include "frontend/lprolog/scope.h"

namespace lfc::lprolog {

struct TypedTerm {
  const ir::Term *term;
  const ir::Term *type;
  /// The names of the term's variables by VarId, in the order in which they first occur; each `_`
  /// is one. Type variables are numbered apart from them.
  std::vector<std::string> variables;
};

/// Terms are beta-normal and live in the signature's pool. Reading recurses on their nesting.
/// After an error, which it reports, a member returns nothing.
class TermReader {
public:
  /// Knows the pervasives and the globals that `signature` has now.
  TermReader(ir::Signature &signature, Diagnostics &diagnostics)
      : signature_(signature), scope_(scopeOf(signature)), diagnostics_(diagnostics) {}

  /// Reads up to the first period, and infers the types.
  std::optional<TypedTerm> readTerm(source::FileId text) { return read(text, false); }
  /// The same for a goal that is more than a variable.
  std::optional<TypedTerm> readGoal(source::FileId text) { return read(text, true); }

  /// Reads a term without a period, and does not look at types. Any name that is not declared, such
  /// as `X`, `_T1` or `<lc-0-1>`, is a variable. Its VarId is its position in `variables`, to which
  /// new names are appended.
  const ir::Term *readAnswer(source::FileId text, std::vector<std::string> &variables);

private:
  std::optional<TypedTerm> read(source::FileId text, bool isGoal);

  ir::Signature &signature_;
  Scope scope_;
  Diagnostics &diagnostics_;
};

} // namespace lfc::lprolog
