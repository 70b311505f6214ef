// The tokens of lambda Prolog. A lexer is a position in a text, so a copy of it can look ahead.
#pragma once

#include <string>
#include <string_view>

#include "frontend/source/files.h"

namespace lfc::lprolog {

struct Token {
  enum class Tag : uint8_t {
    Name,       // append, ++
    Capital,    // X
    Underscore, // _x
    Anonymous,  // _
    Reserved,   // a constant that cannot be declared or bound: pi, ::, =>
    Keyword,    // type, accumulate
    Integer,
    Real,
    String,
    Comma,
    Arrow,
    Backslash,
    Colon,
    Bar,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    Period,
    EndOfText,
    BadCharacter,
    BadString,
  };

  Tag tag = Tag::EndOfText;
  std::string_view text;
  source::Span span;

  bool is(Tag wanted) const { return tag == wanted; }
  bool isKeyword(std::string_view word) const { return is(Tag::Keyword) && text == word; }
  bool isIdentifier() const { return tag <= Tag::Anonymous; }
};

class Lexer {
public:
  /// A zero byte follows `text`.
  Lexer(source::FileId file, std::string_view text, uint32_t offset = 0)
      : file_(file), text_(text), at_(offset) {}

  Token next();

  /// The opening of a comment that the end of the text has cut short, if there was one.
  source::Span unclosedComment() const { return unclosedComment_; }

private:
  char peek(uint32_t ahead = 0) const { return text_.data()[at_ + ahead]; }
  void skipLayout();
  void skipBlockComment();
  Token::Tag scan();
  Token::Tag scanNumber();
  Token::Tag scanWord();

  source::FileId file_;
  std::string_view text_;
  uint32_t at_;
  source::Span unclosedComment_;
};

/// Whether a name can have this character.
bool isInWord(char c);

/// The bytes that a String token stands for.
std::string stringValue(const Token &token);

/// What is wrong with a BadCharacter or BadString token.
std::string complaintAbout(const Token &token);

/// The keyword of which a name may be a misspelling, or "".
std::string_view keywordMeant(const Token &token);

/// What the sentence that starts with `keyword` does.
bool namesOtherFiles(std::string_view keyword);
bool declaresOperators(std::string_view keyword);

/// Whether a signature can declare `name`, and a clause then use it as a constant.
bool isConstantName(std::string_view name);

/// Whether a header can have `name`.
bool isModuleName(std::string_view name);

/// Whether a clause reads `name` as a variable that a binder can bind.
bool isVariableName(std::string_view name);

} // namespace lfc::lprolog
