// A lexer with one token of look-ahead, and the messages for a token that is out of place.
#pragma once

#include "frontend/lf/signature.h"
#include "frontend/lf/syntax/lexer.h"

namespace lfc::lf {

class Tokens {
public:
  Tokens(Signature &signature, source::Diagnostics &diagnostics, source::FileId file)
      : signature_(signature), lexer_(diagnostics, file) {}

  const Token &current() const { return current_; }
  bool isAt(Token::Kind kind) const { return current_.is(kind); }
  /// The current token as a name, or None.
  Name name() const { return name_; }
  bool isColonNext() const { return lexer_.isAtColon(); }
  /// From the first token of the statement to the last one that was taken.
  source::Span statementSpan() const { return first_.to(previous_); }
  /// The first `name :` in the statement that starts a line, as a declaration would.
  const std::optional<Token> &lookalikeStart() const { return lookalikeStart_; }

  /// Moves past the end of the statement before, wherever in it the reading stopped.
  void startStatement();
  Token take();
  bool takeIf(Token::Kind kind) { return isAt(kind) && (take(), true); }
  /// Takes a name or a directive with the given spelling.
  bool takeIf(std::string_view word) { return current_.text == word && (take(), true); }
  Token expect(Token::Kind kind, std::string_view what);
  /// Takes the bracket that matches `opener`.
  Token close(const Token &opener);
  /// Checks that the statement ends here.
  void expectPeriod() const;
  [[noreturn]] void refuse(std::string_view expected) const;

private:
  Signature &signature_;
  Lexer lexer_;
  Token current_{Token::Kind::Period};
  Name name_ = Name::None;
  source::Span first_;
  source::Span previous_;
  std::optional<Token> lookalikeStart_;
  uint32_t taken_ = 0;
};

} // namespace lfc::lf
