#include "frontend/lf/syntax/tokens.h"

#include "frontend/lf/limits.h"
#include "frontend/source/unicode.h"

namespace lfc::lf {

Tokens::Tokens(Signature &signature, Lexer &lexer, uint32_t limit, std::vector<Fault> &slips)
    : signature_(signature), lexer_(lexer), limit_(limit), slips_(slips) {
  advance();
  first_ = current_;
  previous_ = current_.span;
}

void Tokens::advance() {
  current_ = lexer_.next();
  while (isAt(Token::Kind::Stray) && taken_ > 0 && current_.span.begin < limit_) {
    slips_.push_back({current_.span, lexer_.problem()});
    isGarbled_ |=
        lexer_.text().substr(previous_.end, current_.span.begin - previous_.end).find('\n') ==
        std::string_view::npos;
    lexer_.skipLine();
    current_ = lexer_.next();
  }
  if (current_.span.begin >= limit_)
    current_ = {Token::Kind::End, current_.span, current_.text.substr(0, 0)};
  name_ = isAt(Token::Kind::Name) ? signature_.intern(current_.text) : Name::None;
}

Token Tokens::take() {
  if (++taken_ > kMaxDeclarationTokens)
    throw LimitExceeded(fmt::format("this declaration is longer than the limit of {} tokens",
                                    kMaxDeclarationTokens));
  const Token taken = current_;
  previous_ = taken.span;
  advance();
  return taken;
}

Token Tokens::expect(Token::Kind kind, std::string_view what) {
  if (!isAt(kind))
    refuse(what);
  return take();
}

Token Tokens::close(const Token &opener) {
  const std::string_view closer = opener.text == "(" ? ")" : opener.text == "[" ? "]" : "}";
  if (isAt(Token::Kind::Period) || isAtNextStatement())
    fail(opener.span, "this '{}' is never closed with '{}'", opener.text, closer);
  if (current_.text != closer)
    refuse(fmt::format("'{}'", closer));
  return take();
}

uint32_t Tokens::finish() {
  if (isAt(Token::Kind::Period))
    return current_.span.end;
  if (!isAtNextStatement())
    refuse("'.'");
  const char last = lexer_.text()[previous_.end - 1];
  const bool isMistyped = last == ',' || last == ';';
  isGarbled_ |= isMistyped;
  if (current_.span.begin == limit_ && !isMistyped) // as in Twelf, at the name that follows
    slips_.push_back({current_.span, "expected '.' to end the declaration before this one"});
  else
    slips_.push_back({{previous_.file, previous_.end - isMistyped, previous_.end},
                      "expected '.' to end the declaration"});
  return current_.span.begin;
}

void Tokens::refuse(std::string_view expected) const {
  if (current_.kind >= Token::Kind::Invalid)
    throw Fault{current_.span, lexer_.problem()};
  if (isAt(Token::Kind::End))
    fail(previous_, "expected {} after this, but the {} ends", expected,
         limit_ == kNoLimit ? "input" : "declaration");
  const auto confusable = source::findConfusable(current_.text);
  fail(current_.span, "expected {}, found '{}'{}", expected, current_.text,
       confusable ? ": " + confusable->explanation : "");
}

} // namespace lfc::lf
