// Turns the terms of an answer back into syntax, so that the one type checker also checks them and
// finds the types of their logic variables.
#pragma once

#include <unordered_map>

#include "frontend/lf/signature.h"
#include "frontend/lf/syntax/tree.h"

namespace lfc::lf {

class AnswerSyntax {
public:
  /// Every node gets `span`.
  AnswerSyntax(const Signature &signature, SyntaxTree &tree, source::Span span)
      : signature_(signature), tree_(tree), span_(span) {}

  /// Throws a Fault if `term` is not a closed object of the signature.
  Syntax *convert(const Term *term);

private:
  using SharedTerms = std::unordered_map<const Term *, Syntax *>;

  Syntax *visit(const Term *term);
  Syntax *application(const Term *term);
  Syntax *head(const Term *term);

  const Signature &signature_;
  SyntaxTree &tree_;
  source::Span span_;
  Budget budget_;
  SharedTerms sharedClosed_;
  SharedTerms sharedOpen_;                           // directly under the innermost Lam
  std::unordered_map<uint32_t, uint32_t> variables_; // by the number of a Free
};

} // namespace lfc::lf
