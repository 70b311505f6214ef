// The period that ends a statement stays the current token until the next statement starts.
#include "frontend/lf/syntax/tokens.h"

#include "frontend/lf/fault.h"
#include "frontend/lf/limits.h"
#include "frontend/source/unicode.h"

namespace lfc::lf {

void Tokens::startStatement() {
  while (!isAt(Token::Kind::Period) && !isAt(Token::Kind::End))
    current_ = lexer_.next();
  taken_ = 0;
  lookalikeStart_.reset();
  take();
  first_ = previous_ = current_.span;
}

Token Tokens::take() {
  if (++taken_ > kMaxDeclarationTokens)
    throw LimitExceeded(fmt::format("this declaration is longer than the limit of {} tokens",
                                    kMaxDeclarationTokens));
  const Token taken = std::exchange(current_, lexer_.next());
  previous_ = taken.span;
  name_ = isAt(Token::Kind::Name) ? signature_.intern(current_.text) : Name::None;
  if (taken_ > 2 && !lookalikeStart_ && isAt(Token::Kind::Name) &&
      *(current_.text.data() - 1) == '\n' && isColonNext())
    lookalikeStart_ = current_;
  return taken;
}

Token Tokens::expect(Token::Kind kind, std::string_view what) {
  if (!isAt(kind))
    refuse(what);
  return take();
}

Token Tokens::close(const Token &opener) {
  const std::string_view closer = opener.text == "(" ? ")" : opener.text == "[" ? "]" : "}";
  if (isAt(Token::Kind::Period) || isAt(Token::Kind::End))
    fail(opener.span, "this '{}' is never closed with '{}'", opener.text, closer);
  if (current_.text != closer)
    refuse(fmt::format("'{}'", closer));
  return take();
}

void Tokens::expectPeriod() const {
  if (isAt(Token::Kind::End) || isAt(Token::Kind::Directive))
    fail({previous_.file, previous_.end, previous_.end}, "expected '.' to end the declaration");
  if (!isAt(Token::Kind::Period))
    refuse("'.'");
}

void Tokens::refuse(std::string_view expected) const {
  if (isAt(Token::Kind::Invalid))
    throw Fault{current_.span, lexer_.problem()};
  if (isAt(Token::Kind::End))
    fail(previous_, "expected {} after this, but the input ends", expected);
  const auto confusable = source::findConfusable(current_.text);
  fail(current_.span, "expected {}, found '{}'{}", expected, current_.text,
       confusable ? ": " + confusable->explanation : "");
}

} // namespace lfc::lf
