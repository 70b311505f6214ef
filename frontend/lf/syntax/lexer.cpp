// The scanner relies on the zero byte after the text, which is in no class of characters.
#include "frontend/lf/syntax/lexer.h"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "frontend/lf/syntax/directives.h"
#include "frontend/source/unicode.h"

namespace lfc::lf {
namespace {

constexpr auto kIsNameByte = [] {
  constexpr std::string_view kReserved = ":.()[]{}%\"\x7F";
  std::array<bool, 256> table{};
  for (size_t byte = ' ' + 1; byte < table.size(); ++byte)
    table[byte] = kReserved.find(static_cast<char>(byte)) == std::string_view::npos;
  return table;
}();

Token::Kind kindOfWord(std::string_view word) {
  using enum Token::Kind;
  switch (word[0]) {
  case '-': return word == "->" ? Arrow : Name;
  case '<': return word == "<-" ? BackArrow : Name;
  case '=': return word == "=" ? Equals : Name;
  case '_': return word == "_" ? Underscore : Name;
  case 't': return word == "type" ? Type : Name;
  default: return Name;
  }
}

/// A character that cannot be seen, and so would join two names or make a second spelling of one.
std::optional<source::Confusable> findInvisible(std::string_view word) {
  for (size_t from = 0; auto found = source::findConfusable(word.substr(from));) {
    found->offset += from;
    if (found->meant.empty() || found->meant == " ")
      return found;
    from = found->offset + found->length;
  }
  return std::nullopt;
}

} // namespace

bool isNameByte(char c) { return kIsNameByte[static_cast<uint8_t>(c)]; }

Lexer::Lexer(const source::Files &files, source::FileId file,
             const std::vector<std::string_view> &oddNames)
    : oddNames_(&oddNames), file_(file), start_(files.text(file).data()), at_(start_),
      end_(start_ + files.text(file).size()) {}

void Lexer::moveTo(uint32_t offset) {
  at_ = std::min(start_ + offset, end_);
  nameEnd_ = nullptr;
  hiddenEnd_ = {};
}

void Lexer::skipLine() { at_ = std::find(at_, end_, '\n'); }

Token Lexer::next() {
  using enum Token::Kind;
  for (;;) {
    while (isBlank(*at_))
      ++at_;
    if (at_ == end_)
      return take(End, 0);
    if (const size_t length = oddNames_->empty() ? 0 : lengthOfOddName())
      return take(Name, length);
    if (isNameByte(*at_))
      return name();
    switch (*at_) {
    case '(': return take(LeftParen, 1);
    case ')': return take(RightParen, 1);
    case '[': return take(LeftBracket, 1);
    case ']': return take(RightBracket, 1);
    case '{': return take(LeftBrace, 1);
    case '}': return take(RightBrace, 1);
    case ':': return take(Colon, 1);
    case '.':
      if (at_ != nameEnd_ || !isNameByte(at_[1]))
        return take(Period, 1);
      ++at_;
      return invalid(at_ - 1, at_,
                     "a period between two names makes a qualified name, which is not supported; "
                     "put a space after a period that ends a declaration");
    case '"':
      ++at_;
      return invalid(at_ - 1, at_, "strings need a constraint domain, and %use is not supported");
    case '%':
      if (at_[1] != '{' && at_[1] != '%' && !isBlank(at_[1]) && at_ + 1 != end_)
        return directive();
      if (std::optional<Token> found = at_[1] == '{' ? skipBlockComment() : skipLineComment())
        return *found;
      break;
    default:
      ++at_;
      return invalid(at_ - 1, at_,
                     "unexpected character " + source::describeCharacter({at_ - 1, 1}));
    }
  }
}

Token Lexer::name() {
  const char *begin = at_;
  char allBits = 0;
  for (; isNameByte(*at_); ++at_)
    allBits |= *at_;
  const std::string_view word(begin, at_);
  if (allBits & 0x80)
    if (const auto invisible = findInvisible(word))
      return invalid(begin + invisible->offset, begin + invisible->offset + invisible->length,
                     "invisible character: " + invisible->explanation);
  const Token::Kind kind = kindOfWord(word);
  if (kind == Token::Kind::Name)
    nameEnd_ = at_;
  return token(kind, begin, at_);
}

size_t Lexer::lengthOfOddName() const {
  size_t longest = 0;
  for (const std::string_view odd : *oddNames_)
    if (std::string_view(at_, end_).starts_with(odd) &&
        !(isNameByte(odd.back()) && isNameByte(at_[odd.size()])))
      longest = std::max(longest, odd.size());
  return longest;
}

Token Lexer::directive() {
  if (at_[1] == '.')
    return take(Token::Kind::End, 0);
  const char *begin = at_++;
  if (!isNameByte(*at_))
    return invalid(begin, at_, "a comment starts with '%' and a space, with '%%' or with '%{'",
                   Token::Kind::Stray);
  if (const Token word = name(); word.is(Token::Kind::Invalid))
    return invalid(start_ + word.span.begin, start_ + word.span.end, problem_, Token::Kind::Stray);
  const std::string_view word(begin, at_);
  if (supportFor(word))
    return token(Token::Kind::Directive, begin, at_);
  const std::string_view nearest = nearestDirective(word);
  return invalid(
      begin, at_,
      fmt::format("unknown directive '{}'; {}a comment needs a space after the '%'", word,
                  nearest.empty() ? "" : fmt::format("did you mean '{}'? If not, ", nearest)),
      Token::Kind::Stray);
}

std::optional<Token> Lexer::skipLineComment() {
  const std::string_view rest(at_, end_);
  const std::string_view line = rest.substr(0, rest.find('\n'));
  const size_t endMark = line.find("%.");
  if (endMark == std::string_view::npos) {
    at_ += line.size();
    return std::nullopt;
  }
  at_ += endMark;
  if (rest.find_first_not_of(" \t\n", line.size()) != std::string_view::npos)
    hiddenEnd_ = token(Token::Kind::End, at_, at_ + 2).span;
  return take(Token::Kind::End, 0);
}

std::optional<Token> Lexer::skipBlockComment() {
  const char *begin = at_;
  for (size_t depth = 0; at_ != end_;) {
    if (at_[0] == '%' && at_[1] == '.') {
      const char *mark = std::exchange(at_, end_);
      return invalid(mark, mark + 2, "'%.' ends the file inside a comment that is still open",
                     Token::Kind::Unclosed);
    }
    const bool opens = at_[0] == '%' && at_[1] == '{';
    const bool closes = at_[0] == '}' && at_[1] == '%';
    at_ += opens || closes ? 2 : 1;
    depth += opens;
    if (closes && --depth == 0)
      return std::nullopt;
  }
  return invalid(begin, begin + 2, "this comment is never closed with '}%'", Token::Kind::Unclosed);
}

Token Lexer::token(Token::Kind kind, const char *begin, const char *end) const {
  return {kind,
          {file_, static_cast<uint32_t>(begin - start_), static_cast<uint32_t>(end - start_)},
          {begin, end}};
}

Token Lexer::take(Token::Kind kind, size_t length) {
  at_ += length;
  return token(kind, at_ - length, at_);
}

Token Lexer::invalid(const char *begin, const char *end, std::string problem, Token::Kind kind) {
  problem_ = std::move(problem);
  return token(kind, begin, end);
}

} // namespace lfc::lf
