// The grammar of declarations and directives. A syntax error is thrown as a Fault.
#pragma once

#include "frontend/lf/syntax/statement.h"
#include "frontend/lf/syntax/term_parser.h"

namespace lfc::lf {

/// Reads one statement, since each may change how the next one reads.
class Parser {
public:
  /// Unless it `readsClaims`, it skips over the directives of the meta-theory.
  Parser(Signature &signature, Scope &scope, Tokens &tokens, SyntaxTree &tree, bool readsClaims)
      : signature_(signature), scope_(scope), tokens_(tokens), tree_(tree),
        terms_(tokens, scope, tree), readsClaims_(readsClaims) {}

  /// Stops before the period.
  Statement statement();
  /// `A` or `D : A` as the whole input.
  QueryDirective prompt();

  const SyntaxTree &tree() const { return tree_; }
  /// Of as much of the statement as has been read.
  source::Span span() const { return tokens_.statementSpan(); }
  /// Where %trustme stands before it, if it does.
  std::optional<source::Span> trustme() const { return trustme_; }
  /// The names whose meaning the statement was to settle.
  std::vector<Name> takeDeclaredNames() { return std::move(declared_); }
  /// Whether the statement is one on which the rest of the input depends, and is not supported.
  bool isHopeless() const { return isHopeless_; }

private:
  Statement directive();
  Declaration declaration(Declaration::Role role);
  Declaration theorem();
  QueryDirective query(Query::Kind kind);
  QueryDirective solve(bool startsWithDefine);
  void goal(QueryDirective &directive);
  FixityDirective fixity(Fixity::Form form);
  Fixity::Form associativity();
  NameDirective namePreference();
  DeterministicDirective deterministic();
  UncheckedDirective unchecked(std::string_view keyword);

  Name declaredName();
  ConstId constant();
  Name preferredName(bool mustBeCapitalised);
  uint64_t number(std::string_view what, uint64_t most);
  std::optional<uint64_t> bound();
  void skipBracketed();

  Signature &signature_;
  Scope &scope_;
  Tokens &tokens_;
  SyntaxTree &tree_;
  TermParser terms_;
  bool readsClaims_;
  std::optional<source::Span> trustme_;
  std::vector<Name> declared_;
  bool isHopeless_ = false;
};

} // namespace lfc::lf
