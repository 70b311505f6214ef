#include "frontend/lf/syntax/recovery.h"

#include <algorithm>

#include "frontend/lf/syntax/directives.h"
#include "frontend/source/unicode.h"

namespace lfc::lf {
namespace {

using Kind = Token::Kind;

constexpr std::string_view kBlanks = " \t\n\v\f\r";

bool isHead(const Token &name, const Token &sign) {
  return (name.is(Kind::Name) || name.is(Kind::Underscore)) &&
         (sign.is(Kind::Colon) || sign.is(Kind::Equals));
}

bool endsInput(const Token &token) { return token.is(Kind::End) || token.is(Kind::Unclosed); }

} // namespace

Recovery::Recovery(Lexer lexer, const Token &first)
    : lexer_(std::move(lexer)), text_(lexer_.text()), first_(first) {
  // The token of an invisible character is only a part of its word.
  if (first.is(Kind::Invalid))
    while (first_.span.begin > 0 && isNameByte(text_[first_.span.begin - 1]))
      --first_.span.begin;
}

Lexer Recovery::lexerAt(uint32_t offset) const {
  Lexer lexer = lexer_;
  lexer.moveTo(offset);
  return lexer;
}

/// Up to the next blank, whatever tokens that makes.
std::string_view Recovery::wordAt(uint32_t offset) const {
  const std::string_view rest =
      text_.substr(std::min(text_.find_first_not_of(kBlanks, offset), text_.size()));
  return rest.substr(0, rest.find_first_of(kBlanks));
}

/// Of the first thing on the token's line.
size_t Recovery::columnOf(const Token &token) const {
  const size_t line = text_.substr(0, token.span.begin).rfind('\n') + 1;
  return text_.find_first_not_of(kBlanks, line) - line;
}

bool Recovery::startsLine(const Token &token) const {
  const size_t before = text_.substr(0, token.span.begin).find_last_not_of(" \t");
  return before == std::string_view::npos || text_[before] == '\n';
}

bool Recovery::isLaidOutAsStatement(const Token &token) const {
  return startsLine(token) && columnOf(token) <= columnOf(first_);
}

/// And not a misspelt directive, or a declaration with a '%' before it.
bool Recovery::isComment() const {
  const Token next = lexerAt(first_.span.end).next();
  return first_.is(Kind::Stray) && nearestDirective(first_.text).empty() &&
         (first_.text == "%" || (!next.is(Kind::Colon) && !next.is(Kind::Equals)));
}

bool Recovery::hasHead() const {
  return first_.is(Kind::Directive) || isHead(first_, lexerAt(first_.span.end).next());
}

std::optional<Recovery::BadName> Recovery::badName() const {
  if (first_.is(Kind::Stray) || endsInput(first_))
    return std::nullopt;
  const bool hasKeyword = first_.text == "%abbrev" || first_.text == "%clause";
  std::string_view word = wordAt(hasKeyword ? first_.span.end : first_.span.begin);
  const auto begin = static_cast<uint32_t>(word.data() - text_.data());
  const std::string_view sign = wordAt(begin + word.size());
  if (word == ":::" && sign != ":")
    word.remove_suffix(1);
  else if (sign != ":" && (sign != "=" || word.rfind(':') + 1 > word.find_first_not_of(':')))
    return std::nullopt;

  const source::Span span{first_.span.file, begin, static_cast<uint32_t>(begin + word.size())};
  if (const Token token = lexerAt(begin).next(); token.text == word && !token.is(Kind::Invalid)) {
    if (token.is(Kind::Name) || token.is(Kind::Underscore) || token.is(Kind::Directive))
      return std::nullopt;
    return BadName{word, true, {span, fmt::format("'{}' is reserved, and cannot be a name", word)}};
  }
  const auto *bad = std::find_if_not(word.begin(), word.end(), isNameByte);
  if (bad == word.end())
    return std::nullopt;
  const std::string what = *bad == ':'   ? "a colon"
                           : *bad == '.' ? "a period"
                                         : source::describeCharacter({bad, 1});
  return BadName{word,
                 false,
                 {span, fmt::format("'{}' cannot be declared: a name cannot hold {}", word, what)}};
}

std::optional<Recovery::Lookalike> Recovery::lookalike() const {
  Lexer lexer = lexerAt(first_.span.begin);
  Token token = lexer.next();
  // What may stand before the colon that is the statement's own.
  const int ownTokens = token.text.starts_with("%query") ? 4 : token.is(Kind::Directive) ? 2 : 1;
  std::optional<Lookalike> outer;
  std::optional<Lookalike> inBrackets;
  bool isInBody = false;
  bool followsOperand = false;
  int depth = 0;
  for (int count = 1; !token.is(Kind::Period) && !endsInput(token) && !outer; ++count) {
    if (token.is(Kind::Stray))
      lexer.skipLine();
    const Token next = lexer.next();
    if (next.is(Kind::Directive) && next.text != "%solve" && next.text != "%define")
      break;
    if (count > ownTokens && isHead(token, next)) {
      const Lookalike found{token.span.begin, followsOperand && isLaidOutAsStatement(token)};
      if (depth == 0 && followsOperand &&
          (startsLine(token) || (next.is(Kind::Colon) && !isInBody)))
        outer = found;
      else if (!inBrackets && isLaidOutAsStatement(token) && followsOperand)
        inBrackets = found;
    }
    depth += token.nesting();
    isInBody |= token.is(Kind::Equals);
    followsOperand = token.kind <= Kind::RightBrace || token.kind >= Kind::Invalid;
    token = next;
  }
  return depth != 0 ? inBrackets : outer;
}

std::optional<source::Span> Recovery::unopenedComment() const {
  const size_t closer = text_.find("}%", first_.span.begin);
  if (closer == std::string_view::npos || text_.find("%{", first_.span.begin) < closer)
    return std::nullopt;
  const std::string_view passed = text_.substr(first_.span.begin, closer - first_.span.begin);
  const bool isReversed = passed.starts_with("{");
  if (std::ranges::count(passed, '{') - isReversed > std::ranges::count(passed, '}'))
    return std::nullopt; // it ends a binder
  const auto begin = static_cast<uint32_t>(closer);
  return source::Span{first_.span.file, begin, begin + 2};
}

Recovery::Skipped Recovery::skip(uint32_t stop) const {
  Skipped skipped{};
  Lexer lexer = lexerAt(first_.span.begin);
  if (isComment()) {
    skipped.next = std::min(text_.find('\n', first_.span.begin), text_.size());
    return skipped;
  }
  const bool isProse = !hasHead();
  if (isProse)
    skipped.garbled = wordAt(first_.span.begin + first_.is(Kind::Stray));

  int depth = 0;
  for (Token token = lexer.next(), next;; token = next) {
    if (token.is(Kind::Stray) && !isProse)
      lexer.skipLine();
    next = lexer.next();
    depth += token.nesting();
    if (isHead(token, next) && depth <= 0)
      skipped.declared.push_back(token.text);
    if (token.is(Kind::Name))
      skipped.lastName = token.text;
    if (next.span.begin < stop && !endsInput(next))
      continue;

    const bool isHeadNext = isHead(next, lexer.peek());
    // Prose has periods of its own, and a period without a space after it may be meant as one.
    if (token.is(Kind::Period) ? !isProse || isHeadNext || startsLine(next) || next.is(Kind::Stray)
                               : token.text == "." && isHeadNext) {
      skipped.next = token.span.end;
      return skipped;
    }
    if (endsInput(next) || next.is(Kind::Directive) ||
        (isProse && (isHeadNext || next.is(Kind::Stray)) && isLaidOutAsStatement(next))) {
      skipped.next =
          next.span.begin == stop && next.is(Kind::Unclosed) ? text_.size() : token.span.end;
      return skipped;
    }
  }
}

} // namespace lfc::lf
