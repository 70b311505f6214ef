#include "tools/lfc/server/input.h"

#include <array>
#include <cerrno>
#include <unistd.h>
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
  const std::vector<std::string_view> noOddNames;
  lf::Lexer lexer(files, files.add("", lines), noOddNames);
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
  while (end == std::string::npos && !hasEnded_ && trap_.waitForInput(STDIN_FILENO)) {
    const size_t searched = buffer_.size() - taken_;
    readMore();
    end = buffer_.find('\n', searched);
  }
  if (trap_.hasSprung() || taken_ == buffer_.size())
    return std::nullopt;
  std::string line = buffer_.substr(taken_, end - taken_);
  taken_ = std::min(taken_ + line.size() + 1, buffer_.size());
  if (line.ends_with('\r'))
    line.pop_back();
  return line;
}

void Input::readMore() {
  buffer_.erase(0, std::exchange(taken_, 0));
  std::array<char, 1 << 14> block{};
  const ssize_t count = read(STDIN_FILENO, block.data(), block.size());
  if (count > 0)
    buffer_.append(block.data(), count);
  else
    hasEnded_ = count == 0 || (errno != EINTR && errno != EAGAIN);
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
  if (text.empty() || trap_.hasSprung())
    return std::nullopt;
  return text;
}

} // namespace lfc::tools::server
