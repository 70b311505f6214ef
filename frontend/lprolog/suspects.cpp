#include "frontend/lprolog/suspects.h"

#include <cctype>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "frontend/lprolog/lexer.h"

namespace lfc::lprolog {
namespace {

class SuspectFinder {
public:
  SuspectFinder(const source::Files &files, source::FileId file)
      : files_(files), file_(file), text_(files.text(file)), lexer_(file, text_),
        token_(lexer_.next()) {}

  std::vector<Suspect> find() {
    while (!token_.is(Tag::EndOfText))
      scanSentence();
    return std::move(found_);
  }

private:
  using Tag = Token::Tag;

  void scanSentence() {
    const Token first = token_;
    std::optional<Suspect> suspect;
    int depth = 0;
    for (Token previous; !previous.is(Tag::Period) && !token_.is(Tag::EndOfText);
         previous = std::exchange(token_, lexer_.next())) {
      if (token_.is(Tag::Keyword) && token_.span.begin > first.span.begin &&
          startsLine(text_, token_.span.begin))
        break;
      if (std::optional<Suspect> comment = skipJoinedComment())
        suspect = suspect ? suspect : comment;
      else if (!suspect && depth == 0 && seemsToStartClause(previous, first))
        suspect = {.message = fmt::format("expected '.' at the end of line {}, if a clause follows",
                                          files_.position(previous.span).line)};
      else if (token_.text == "*/" && token_.is(Tag::Name))
        return blameUnopenedComment(first);
      depth += token_.is(Tag::OpenParen) + token_.is(Tag::OpenBracket);
      depth -= token_.is(Tag::CloseParen) + token_.is(Tag::CloseBracket);
    }
    if (suspect) {
      suspect->reach = {file_, first.span.begin, endOfSentence()};
      found_.push_back(std::move(*suspect));
    }
    if (first.is(Tag::Keyword) || hasNeck(first))
      lastCodeEnd_ = token_.span.begin;
  }

  /// A name runs on over a `/*`.
  std::optional<Suspect> skipJoinedComment() {
    const size_t within = token_.isIdentifier() ? token_.text.find("/*") : std::string_view::npos;
    if (within == std::string_view::npos)
      return std::nullopt;
    const auto opener = static_cast<uint32_t>(token_.span.begin + within);
    const Lexer after(file_, text_, opener);
    if (Lexer probe = after; probe.next(), probe.unclosedComment().begin == opener)
      return std::nullopt;
    const size_t closer = text_.find("*/", opener + 2);
    if (isInWord(text_.data()[closer + 2]) && closer > token_.span.end &&
        text_.substr(opener, closer - opener).find(".\n") != std::string_view::npos)
      return std::nullopt; // two names, such as `ev/*` and `*/z`
    lexer_ = after;
    return Suspect{.place = {file_, opener, opener + 2},
                   .message =
                       fmt::format("this '/*' starts no comment, since it is read as part of "
                                   "the name '{}'; put a space before it",
                                   token_.text)};
  }

  /// The lines of a comment that lacks its start go back to the last sentence that is surely code.
  void blameUnopenedComment(const Token &first) {
    const Token closer = std::exchange(token_, lexer_.next());
    const uint32_t begin = std::min(lastCodeEnd_, first.span.begin);
    while (!token_.is(Tag::EndOfText) && !token_.is(Tag::Keyword) &&
           !std::exchange(token_, lexer_.next()).is(Tag::Period)) {
    }
    while (!found_.empty() && found_.back().reach.begin >= begin)
      found_.pop_back();
    found_.push_back({{file_, begin, endOfSentence()},
                      {},
                      fmt::format("no '/*' starts the comment that ends on line {}",
                                  files_.position(closer.span).line)});
    lastCodeEnd_ = token_.span.begin;
  }

  /// One that lacks its period gets its error at the keyword after it.
  uint32_t endOfSentence() const { return token_.span.begin + token_.is(Tag::Keyword); }

  bool hasNeck(const Token &first) const {
    return text_.substr(first.span.begin, token_.span.begin - first.span.begin).find(":-") !=
           std::string_view::npos;
  }

  /// A word follows an operand, on a new line that is not indented further than the sentence.
  bool seemsToStartClause(const Token &previous, const Token &first) const {
    const auto isWord = [](const Token &token) {
      return token.isIdentifier() && std::isalpha(static_cast<unsigned char>(token.text[0])) != 0;
    };
    const bool followsOperand = isWord(previous) || previous.is(Tag::Anonymous) ||
                                previous.is(Tag::CloseParen) || previous.is(Tag::CloseBracket) ||
                                previous.text == "nil" || previous.text == "!" ||
                                (previous.tag >= Tag::Integer && previous.tag <= Tag::String);
    return followsOperand && (isWord(token_) || token_.is(Tag::OpenParen)) &&
           startsLine(text_, token_.span.begin) && columnOf(token_) <= columnOf(first);
  }

  size_t columnOf(const Token &token) const {
    return token.span.begin - (text_.substr(0, token.span.begin).rfind('\n') + 1);
  }

  const source::Files &files_;
  source::FileId file_;
  std::string_view text_;
  Lexer lexer_;
  Token token_;
  uint32_t lastCodeEnd_ = 0;
  std::vector<Suspect> found_;
};

} // namespace

std::vector<Suspect> findSuspects(const source::Files &files, source::FileId file) {
  return SuspectFinder(files, file).find();
}

bool startsLine(std::string_view text, uint32_t offset) {
  const size_t before = text.substr(0, offset).find_last_not_of(" \t");
  return before == std::string_view::npos || text[before] == '\n';
}

} // namespace lfc::lprolog
