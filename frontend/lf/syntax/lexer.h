// Twelf's tokens. Nearly any run of printing characters is a name.
#pragma once

#include <string>

#include "frontend/source/diagnostics.h"

namespace lfc::lf {

struct Token {
  enum class Kind : uint8_t {
    Name, // this and those up to LeftBrace start a term
    Underscore,
    Type,
    LeftParen,
    LeftBracket,
    LeftBrace,
    RightParen,
    RightBracket,
    RightBrace,
    Arrow,
    BackArrow,
    Colon,
    Equals,
    Period,
    Directive, // its text starts with the %
    End,       // of the file, or `%.`
    Invalid,   // Lexer::problem() says why
  };

  Kind kind = Kind::End;
  source::Span span;
  std::string_view text;

  bool is(Kind other) const { return kind == other; }
  /// Whether the name, unless it is declared or bound, is a variable.
  bool isCapitalised() const {
    return is(Kind::Name) && (text[0] == '_' || (text[0] >= 'A' && text[0] <= 'Z'));
  }
};

class Lexer {
public:
  Lexer(source::Diagnostics &diagnostics, source::FileId file);

  /// Returns End for ever once it has returned it.
  Token next();
  /// Whether the next token is a colon.
  bool isAtColon() const { return Lexer(*this).next().is(Token::Kind::Colon); }
  const std::string &problem() const { return problem_; }

private:
  Token name();
  Token directive();
  std::optional<Token> skipLineComment();
  std::optional<Token> skipBlockComment();
  Token token(Token::Kind kind, const char *begin, const char *end) const;
  Token take(Token::Kind kind, size_t length);
  Token invalid(const char *begin, const char *end, std::string problem);
  Token stop();

  source::Diagnostics *diagnostics_;
  source::FileId file_;
  const char *start_;
  const char *at_;
  const char *end_;
  const char *nameEnd_ = nullptr;
  std::string problem_;
};

} // namespace lfc::lf
