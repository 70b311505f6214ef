#include "frontend/lprolog/lexer.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include <fmt/format.h>

#include "frontend/source/spelling.h"
#include "frontend/source/unicode.h"

namespace lfc::lprolog {
namespace {

constexpr std::string_view kKeywords[] = {
    "module", "end",    "import",    "accumulate", "accum_sig",  "use_sig",   "local",   "closed",
    "sig",    "kind",   "localkind", "type",       "typeabbrev", "exportdef", "useonly", "infixl",
    "infix",  "infixr", "prefix",    "prefixr",    "postfix",    "postfixl"};
constexpr std::string_view kReservedWords[] = {"pi", "sigma", "nil"};
constexpr std::string_view kReservedSigns[] = {"=>", "!", "&",  "/", "=",  "+", "-",
                                               "*",  "<", "=<", ">", ">=", "~"};

constexpr bool isDigit(char c) { return c >= '0' && c <= '9'; }
constexpr bool isUpper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool isLower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool isBlank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

constexpr auto kInWord = [] {
  std::array<bool, 256> table{};
  for (char c = 0; c < 127; ++c)
    table[static_cast<uint8_t>(c)] = isDigit(c) || isUpper(c) || isLower(c);
  for (const char c : std::string_view("+-*/^<>=`'?@#$&!_~"))
    table[static_cast<uint8_t>(c)] = true;
  return table;
}();

template <size_t N> bool isAmong(std::string_view word, const std::string_view (&words)[N]) {
  return std::any_of(words, words + N,
                     [&](std::string_view known) { return known[0] == word[0] && known == word; });
}

/// Takes a character code of `most` digits from `text` if they are there, or else of one.
std::optional<char> takeCode(std::string_view &text, size_t most, int base) {
  for (const size_t length : {most, size_t{1}}) {
    if (length > text.size())
      continue;
    unsigned code = 0;
    const char *end = text.data() + length;
    if (std::from_chars(text.data(), end, code, base).ptr != end)
      continue;
    text.remove_prefix(length);
    return code <= 0xff ? std::optional(static_cast<char>(code)) : std::nullopt;
  }
  return std::nullopt;
}

/// Takes what follows a backslash from `text`.
std::optional<char> takeEscape(std::string_view &text) {
  if (text.empty() || isDigit(text[0]))
    return takeCode(text, 3, 8);
  const char letter = text[0];
  text.remove_prefix(1);
  if (const size_t at = std::string_view("btnr\\\"").find(letter); at != std::string_view::npos)
    return "\b\t\n\r\\\""[at];
  if (letter == 'x')
    return takeCode(text, 2, 16);
  if (letter == 'c')
    text.remove_prefix(std::min(text.find_first_not_of(" \t\v"), text.size()));
  if (text.empty())
    return std::nullopt;
  const char next = text[0];
  if (letter != 'c' && (letter != '^' || next < '@' || next > 'z'))
    return std::nullopt;
  text.remove_prefix(1);
  return letter == 'c' ? next : static_cast<char>(next - '@');
}

struct StringLiteral {
  size_t length = 0; // of its source
  std::string value;
  std::string_view problem;
};

/// `source` begins with the opening quote.
StringLiteral readString(std::string_view source) {
  StringLiteral literal;
  std::string_view rest = source.substr(1);
  while (true) {
    if (rest.empty() || rest[0] == '\n') {
      literal.problem = "this string is not closed on its line";
      break;
    }
    const char next = rest[0];
    rest.remove_prefix(1);
    if (next == '"' && !rest.starts_with('"'))
      break;
    if (next == '"')
      rest.remove_prefix(1);
    if (const std::optional<char> meant = next == '\\' ? takeEscape(rest) : next)
      literal.value += *meant;
    else
      literal.problem = "this string has an escape that stands for no character";
  }
  literal.length = source.size() - rest.size();
  return literal;
}

bool isOneToken(std::string_view name, Token::Tag tag) {
  const std::string terminated(name);
  const Token token = Lexer(source::FileId::None, terminated).next();
  return token.is(tag) && token.text.size() == name.size();
}

} // namespace

bool isInWord(char c) { return kInWord[static_cast<uint8_t>(c)]; }

Token Lexer::next() {
  skipLayout();
  const uint32_t begin = at_;
  const Token::Tag tag = scan();
  return {tag, text_.substr(begin, at_ - begin), {file_, begin, at_}};
}

void Lexer::skipLayout() {
  while (true) {
    if (isBlank(peek()))
      ++at_;
    else if (peek() == '%')
      at_ = std::min(text_.find('\n', at_), text_.size());
    else if (peek() == '/' && peek(1) == '*')
      skipBlockComment();
    else
      return;
  }
}

void Lexer::skipBlockComment() {
  const uint32_t begin = at_;
  uint32_t open = 0;
  while (at_ < text_.size()) {
    if (peek() == '/' && peek(1) == '*') {
      at_ += 2;
      ++open;
    } else if (peek() == '*' && peek(1) == '/') {
      at_ += 2;
      if (--open == 0)
        return;
    } else {
      ++at_;
    }
  }
  unclosedComment_ = {file_, begin, begin + 2};
}

Token::Tag Lexer::scan() {
  using Tag = Token::Tag;
  const auto take = [&](uint32_t length, Tag tag) {
    at_ += length;
    return tag;
  };
  if (at_ == text_.size())
    return Tag::EndOfText;
  if (isDigit(peek()) || (peek() == '.' && isDigit(peek(1))))
    return scanNumber();
  if (isInWord(peek()))
    return scanWord();
  switch (peek()) {
  case '(': return take(1, Tag::OpenParen);
  case ')': return take(1, Tag::CloseParen);
  case '[': return take(1, Tag::OpenBracket);
  case ']': return take(1, Tag::CloseBracket);
  case '|': return take(1, Tag::Bar);
  case '.': return take(1, Tag::Period);
  case ',': return take(1, Tag::Comma);
  case ';': return take(1, Tag::Reserved);
  case '\\': return take(1, Tag::Backslash);
  case ':': return peek(1) == ':' || peek(1) == '-' ? take(2, Tag::Reserved) : take(1, Tag::Colon);
  case '"': {
    const StringLiteral literal = readString(text_.substr(at_));
    return take(literal.length, literal.problem.empty() ? Tag::String : Tag::BadString);
  }
  default: {
    std::string_view rest = text_.substr(at_);
    source::takeCharacter(rest);
    return take(text_.size() - at_ - rest.size(), Tag::BadCharacter);
  }
  }
}

Token::Tag Lexer::scanNumber() {
  while (isDigit(peek()))
    ++at_;
  if (peek() != '.' || !isDigit(peek(1)))
    return Token::Tag::Integer;
  do
    ++at_;
  while (isDigit(peek()));
  return Token::Tag::Real;
}

Token::Tag Lexer::scanWord() {
  using Tag = Token::Tag;
  const uint32_t begin = at_;
  while (isInWord(peek()))
    ++at_;
  const std::string_view word = text_.substr(begin, at_ - begin);
  if (isUpper(word[0]))
    return Tag::Capital;
  if (word[0] == '_')
    return word.size() == 1 ? Tag::Anonymous : Tag::Underscore;
  if (!isLower(word[0]))
    return word == "->" ? Tag::Arrow : isAmong(word, kReservedSigns) ? Tag::Reserved : Tag::Name;
  if (isAmong(word, kKeywords))
    return Tag::Keyword;
  return isAmong(word, kReservedWords) ? Tag::Reserved : Tag::Name;
}

std::string stringValue(const Token &token) { return readString(token.text).value; }

std::string complaintAbout(const Token &token) {
  if (token.is(Token::Tag::BadString))
    return std::string(readString(token.text).problem);
  if (const std::optional<source::Confusable> confusable = source::findConfusable(token.text))
    return confusable->explanation;
  return fmt::format("the character {} can stand only in a string or a comment",
                     source::describeCharacter(token.text));
}

std::string_view keywordMeant(const Token &token) {
  if (const std::string_view word = token.text.substr(0, token.text.find("/*"));
      token.is(Token::Tag::Name) && !word.empty() && isAmong(word, kKeywords))
    return word;
  source::NearestName nearest(token.text);
  for (const std::string_view keyword : kKeywords)
    if (token.isIdentifier() && keyword != "module" && keyword != "sig" && keyword != "end")
      nearest.consider(keyword);
  return nearest.best();
}

bool namesOtherFiles(std::string_view keyword) {
  return keyword == "import" || keyword == "accumulate" || keyword.ends_with("_sig");
}

bool declaresOperators(std::string_view keyword) {
  return keyword.find("fix") != std::string_view::npos;
}

bool isConstantName(std::string_view name) { return isOneToken(name, Token::Tag::Name); }

bool isModuleName(std::string_view name) {
  return isConstantName(name) || isVariableName(name) || isOneToken(name, Token::Tag::Underscore);
}

bool isVariableName(std::string_view name) { return isOneToken(name, Token::Tag::Capital); }

} // namespace lfc::lprolog
