// Twelf's tokens. Nearly any run of printing characters is a name.
#pragma once

#include <string>
#include <vector>

#include "frontend/source/files.h"

namespace lfc::lf {

struct Token {
  enum class Kind : uint8_t {
    Name,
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
    Invalid,   // Lexer::problem() says why, as for those below
    Stray,     // a % that starts neither a directive nor a comment, with the word after it
    Unclosed,  // a comment that takes the rest of the file
  };

  Kind kind = Kind::End;
  source::Span span;
  std::string_view text;

  bool is(Kind other) const { return kind == other; }
  bool startsTerm() const { return kind <= Kind::LeftBrace; }
  /// 1 for an opening bracket of any sort, -1 for a closing one, and else 0.
  int nesting() const {
    return kind < Kind::LeftParen || kind > Kind::RightBrace ? 0 : kind <= Kind::LeftBrace ? 1 : -1;
  }
  /// Whether the name, unless it is declared or bound, is a variable.
  bool isCapitalised() const {
    return is(Kind::Name) && (text[0] == '_' || (text[0] >= 'A' && text[0] <= 'Z'));
  }
};

bool isNameByte(char c);
inline bool isBlank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/// A position in a text, so a copy can look ahead.
class Lexer {
public:
  /// `oddNames` are read as names although they hold punctuation. They outlive the lexer.
  Lexer(const source::Files &files, source::FileId file,
        const std::vector<std::string_view> &oddNames = kNoOddNames);

  /// Returns End for ever once it has returned it.
  Token next();
  Token peek() const { return Lexer(*this).next(); }
  void moveTo(uint32_t offset);
  void skipLine();
  std::string_view text() const { return {start_, end_}; }
  const std::string &problem() const { return problem_; }
  /// A `%.` in a line comment with text below it, once it has been met.
  source::Span hiddenEnd() const { return hiddenEnd_; }

private:
  static inline const std::vector<std::string_view> kNoOddNames;

  Token name();
  size_t lengthOfOddName() const;
  Token directive();
  std::optional<Token> skipLineComment();
  std::optional<Token> skipBlockComment();
  Token token(Token::Kind kind, const char *begin, const char *end) const;
  Token take(Token::Kind kind, size_t length);
  Token invalid(const char *begin, const char *end, std::string problem,
                Token::Kind kind = Token::Kind::Invalid);

  const std::vector<std::string_view> *oddNames_;
  source::FileId file_;
  const char *start_;
  const char *at_;
  const char *end_;
  const char *nameEnd_ = nullptr;
  std::string problem_;
  source::Span hiddenEnd_;
};

} // namespace lfc::lf
