#include "ir/wam/words.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lfc::ir::wam {
namespace {

constexpr std::string_view kSpaces = " \t\r";
constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";

} // namespace

Words::Words(std::string_view text, std::string file) : file_(std::move(file)), rest_(text) {
  if (rest_.starts_with(kByteOrderMark))
    rest_.remove_prefix(kByteOrderMark.size());
  startLine();
}

void Words::startLine() {
  do {
    line_ = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
    ++lineNumber_;
    word_ = line_.substr(0, 0);
    take();
  } while (atEndOfLine() && !rest_.empty());
}

void Words::endLine() {
  if (!atEndOfLine())
    failExpecting("the end of the line");
  if (!rest_.empty())
    startLine();
}

std::string_view Words::take() {
  const std::string_view taken = word_;
  std::string_view after = line_.substr(word_.data() + word_.size() - line_.data());
  after.remove_prefix(std::min(after.find_first_not_of(kSpaces), after.size()));
  word_ = after.substr(0, after.starts_with('%') ? 0 : after.find_first_of(kSpaces));
  return taken;
}

bool Words::accept(std::string_view word) { return acceptOneOf(word).has_value(); }

void Words::expect(std::string_view word) { takeOneOf(word); }

std::optional<size_t> Words::acceptOneOf(llvm::ArrayRef<std::string_view> words) {
  const auto *found = std::find(words.begin(), words.end(), word_);
  if (found == words.end())
    return std::nullopt;
  take();
  return found - words.begin();
}

size_t Words::takeOneOf(llvm::ArrayRef<std::string_view> words) {
  if (const std::optional<size_t> position = acceptOneOf(words))
    return *position;
  failExpecting(fmt::format("'{}'", fmt::join(words, "' or '")));
}

std::string Words::takeString() {
  if (!word_.starts_with('"'))
    failExpecting("a string");
  std::string text = unquote(word_);
  take();
  return text;
}

std::string Words::unquote(std::string_view word) const {
  if (!word.starts_with('"'))
    return std::string(word);
  if (word.size() < 2 || !word.ends_with('"'))
    fail("a string must end before the next space; write \\20 for a space");
  std::string text;
  for (word = word.substr(1, word.size() - 2); !word.empty();) {
    unsigned char byte = word[0];
    const bool isEscape = byte == '\\';
    if (isEscape && (word.size() < 3 ||
                     std::from_chars(&word[1], word.data() + 3, byte, 16).ptr != word.data() + 3))
      fail("two hexadecimal digits must follow a backslash");
    text += static_cast<char>(byte);
    word.remove_prefix(isEscape ? 3 : 1);
  }
  return text;
}

Origin Words::place() const {
  return {file_, lineNumber_, static_cast<uint32_t>(word_.data() - line_.data() + 1)};
}

void Words::fail(const std::string &message) const { throw LimitError(place(), message); }

void Words::failExpecting(std::string_view wanted) const {
  fail(atEndOfLine() ? fmt::format("expected {}", wanted)
                     : fmt::format("expected {}, found '{}'", wanted, word_.substr(0, 60)));
}

} // namespace lfc::ir::wam
