// What the parsers of files and of terms share: the current token, and the syntax of types.
#pragma once

#include <utility>

#include "frontend/lprolog/errors.h"
#include "frontend/lprolog/lexer.h"
#include "frontend/lprolog/syntax.h"

namespace lfc::lprolog {

class TokenStream {
public:
  TokenStream(Diagnostics &diagnostics, source::FileId file, uint32_t offset = 0)
      : diagnostics_(diagnostics), lexer_(file, diagnostics.files().text(file), offset),
        token_(lexer_.next()) {}

  const Token &peek() const { return token_; }
  /// Yields the tokens after peek().
  Lexer lookahead() const { return lexer_; }

  /// The empty span after the token that was taken last.
  Span endOfLast() const { return {token_.span.file, endOfLast_, endOfLast_}; }

  Token take() {
    endOfLast_ = token_.span.end;
    return std::exchange(token_, lexer_.next());
  }
  bool accept(Token::Tag tag);
  Token expect(Token::Tag tag, std::string_view expected);
  /// Takes the bracket that matches `opening`.
  Token close(const Token &opening);

  [[noreturn]] void unexpected(std::string_view expected) const;
  [[noreturn]] void unclosed(const Token &opening) const;

  bool atType() const { return token_.isIdentifier() || token_.is(Token::Tag::OpenParen); }
  TypeSyntax parseType();
  /// Parses `type -> ... -> type`, and returns the number of arrows.
  uint32_t parseArity();

private:
  TypeSyntax parseTypeAtom();
  void checkTypeDepth() const;

  Diagnostics &diagnostics_;
  Lexer lexer_;
  Token token_;
  uint32_t endOfLast_ = 0;
  uint32_t typeDepth_ = 0;
};

} // namespace lfc::lprolog
