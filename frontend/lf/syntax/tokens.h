// The tokens of one statement, with one of look-ahead, and the messages for one that is out of
// place.
#pragma once

#include "frontend/lf/fault.h"
#include "frontend/lf/signature.h"
#include "frontend/lf/syntax/lexer.h"

namespace lfc::lf {

class Tokens {
public:
  static constexpr uint32_t kNoLimit = UINT32_MAX;

  /// The statement starts where `lexer` stands, and the input seems to end at the offset `limit`.
  /// A slip that does not keep the statement from being read is added to `slips`.
  Tokens(Signature &signature, Lexer &lexer, uint32_t limit, std::vector<Fault> &slips);

  const Token &first() const { return first_; }
  const Token &current() const { return current_; }
  bool isAt(Token::Kind kind) const { return current_.is(kind); }
  /// The current token as a name, or None.
  Name name() const { return name_; }
  bool isNext(Token::Kind kind) const { return lexer_.peek().is(kind); }
  /// From the first token of the statement to the last one that was taken.
  source::Span statementSpan() const { return first_.span.to(previous_); }
  /// Whether the first slip has changed what was read, so that other faults may be its doing.
  bool isGarbled() const { return isGarbled_; }

  Token take();
  bool takeIf(Token::Kind kind) { return isAt(kind) && (take(), true); }
  /// Takes a name or a directive with the given spelling.
  bool takeIf(std::string_view word) { return current_.text == word && (take(), true); }
  Token expect(Token::Kind kind, std::string_view what);
  /// Takes the bracket that matches `opener`.
  Token close(const Token &opener);
  /// Checks that the statement ends here, and returns the offset at which the next one starts.
  uint32_t finish();
  [[noreturn]] void refuse(std::string_view expected) const;

private:
  void advance();
  bool isAtNextStatement() const { return isAt(Token::Kind::End) || isAt(Token::Kind::Directive); }

  Signature &signature_;
  Lexer &lexer_;
  uint32_t limit_;
  std::vector<Fault> &slips_;
  Token first_;
  Token current_;
  Name name_ = Name::None;
  source::Span previous_;
  uint32_t taken_ = 0;
  bool isGarbled_ = false;
};

} // namespace lfc::lf
