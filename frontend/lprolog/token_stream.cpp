#include "frontend/lprolog/token_stream.h"

namespace lfc::lprolog {
namespace {

/// A TypeSyntax is parsed, copied and destroyed by recursion.
constexpr uint32_t kMaxWrittenTypeDepth = 10'000;

bool isMalformed(const Token &token) {
  return token.is(Token::Tag::BadCharacter) || token.is(Token::Tag::BadString);
}

std::string describeToken(const Token &token) {
  if (token.is(Token::Tag::EndOfText))
    return "the end of the text";
  if (token.is(Token::Tag::String))
    return "a string";
  return fmt::format("{}'{}'", token.is(Token::Tag::Keyword) ? "the keyword " : "", token.text);
}

} // namespace

bool TokenStream::accept(Token::Tag tag) {
  if (!token_.is(tag))
    return false;
  take();
  return true;
}

Token TokenStream::expect(Token::Tag tag, std::string_view expected) {
  if (!token_.is(tag))
    unexpected(expected);
  return take();
}

Token TokenStream::close(const Token &opening) {
  const bool round = opening.is(Token::Tag::OpenParen);
  if (!token_.is(round ? Token::Tag::CloseParen : Token::Tag::CloseBracket))
    unclosed(opening);
  return take();
}

void TokenStream::unexpected(std::string_view expected) const {
  if (isMalformed(token_))
    abandon(diagnostics_, token_.span, "{}", complaintAbout(token_));
  abandon(diagnostics_, token_.span, "expected {}, found {}", expected, describeToken(token_));
}

void TokenStream::unclosed(const Token &opening) const {
  if (isMalformed(token_))
    unexpected("");
  abandon(diagnostics_, opening.span, "this '{}' is not closed before {} on line {}", opening.text,
          describeToken(token_), diagnostics_.files().position(token_.span).line);
}

void TokenStream::checkTypeDepth() const {
  if (typeDepth_ > kMaxWrittenTypeDepth)
    abandon(diagnostics_, token_.span, "this type nests deeper than the limit of {} levels",
            kMaxWrittenTypeDepth);
}

TypeSyntax TokenStream::parseType() {
  const Nesting nesting(typeDepth_);
  checkTypeDepth();
  TypeSyntax type = parseTypeAtom();
  if (atType() && type.tag != TypeSyntax::Tag::Constructor)
    abandon(diagnostics_, type.name.span, "only a kind or an abbreviation can be applied to types");
  while (atType())
    type.args.push_back(parseTypeAtom());
  if (!token_.is(Token::Tag::Arrow))
    return type;
  const Token sign = take();
  TypeSyntax arrow{TypeSyntax::Tag::Arrow, {sign.text, sign.span}};
  arrow.args.reserve(2);
  arrow.args.push_back(std::move(type));
  arrow.args.push_back(parseType());
  return arrow;
}

TypeSyntax TokenStream::parseTypeAtom() {
  if (!atType())
    unexpected("a type");
  const Token first = take();
  if (first.isIdentifier())
    return {first.is(Token::Tag::Name) ? TypeSyntax::Tag::Constructor : TypeSyntax::Tag::Variable,
            {first.text, first.span}};
  TypeSyntax inner = parseType();
  expect(Token::Tag::CloseParen, "')'");
  return inner;
}

uint32_t TokenStream::parseArity() {
  const Nesting nesting(typeDepth_);
  checkTypeDepth();
  if (accept(Token::Tag::OpenParen)) {
    const uint32_t inner = parseArity();
    expect(Token::Tag::CloseParen, "')'");
    if (inner > 0)
      return inner;
  } else if (token_.isKeyword("type")) {
    take();
  } else {
    unexpected("'type'");
  }
  return accept(Token::Tag::Arrow) ? 1 + parseArity() : 0;
}

} // namespace lfc::lprolog
