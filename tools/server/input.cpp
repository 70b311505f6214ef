#include "tools/server/input.h"

#include <utility>

#include "frontend/lf/syntax/lexer.h"

namespace lfc::tools::server {
namespace {

struct FirstStatement {
  std::string text; // empty if it has no token
  bool isComplete;
};

FirstStatement firstStatementOf(const std::string &lines) {
  using enum lf::Token::Kind;
  source::Files files;
  lf::Lexer lexer(files, files.add("", lines));
  lf::Token token = lexer.next();
  const bool isEmpty = token.is(End);
  while (!token.is(Period) && !token.is(End) && !token.is(Unclosed))
    token = lexer.next();
  const std::string_view text =
      token.is(Period) ? lexer.text().substr(0, token.span.end) : lexer.text();
  // Emacs ends all that it sends with `%.`, which must do so in an open comment too.
  const bool isCutOff =
      lines.ends_with("%.\n") || (token.is(End) && token.span.begin < text.size());
  return {isEmpty ? "" : std::string(text), token.is(Period) || isCutOff};
}

} // namespace

std::optional<std::string> Input::readLine() {
  size_t end = buffer_.find('\n', taken_);
  while (end == std::string::npos && !hasEnded_ && !client_.hasInterrupted()) {
    buffer_.erase(0, std::exchange(taken_, 0));
    const size_t searched = buffer_.size();
    hasEnded_ = !client_.readInto(buffer_);
    end = buffer_.find('\n', searched);
  }
  if (client_.hasInterrupted() || taken_ == buffer_.size())
    return std::nullopt;
  std::string line = buffer_.substr(taken_, end - taken_);
  taken_ = std::min(taken_ + line.size() + 1, buffer_.size());
  if (line.ends_with('\r'))
    line.pop_back();
  return line;
}

std::optional<std::string> Input::readStatement(llvm::function_ref<void()> onFurtherLine) {
  std::string lines;
  while (const std::optional<std::string> line = readLine()) {
    lines += *line + '\n';
    if (line->find('.') != std::string::npos && firstStatementOf(lines).isComplete)
      break;
    if (onFurtherLine)
      onFurtherLine();
  }
  std::string text = firstStatementOf(lines).text;
  if (text.empty() || client_.hasInterrupted())
    return std::nullopt;
  return text;
}

} // namespace lfc::tools::server
