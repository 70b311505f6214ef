#include "tools/prompt/completion.h"

#include <algorithm>

#include <fmt/format.h>

namespace lfc::tools {
namespace {

constexpr size_t kMostChoices = 100;
constexpr size_t kLineLength = 78;

std::string listed(const std::vector<std::string> &words) {
  std::string text;
  size_t lineStart = 0;
  for (size_t at = 0; at < std::min(words.size(), kMostChoices); ++at) {
    if (text.size() > lineStart && text.size() - lineStart + words[at].size() > kLineLength)
      lineStart = (text += '\n').size();
    text += (text.size() > lineStart ? "  " : "") + words[at];
  }
  return text + (words.size() > kMostChoices
                     ? fmt::format("\n({} more)\n", words.size() - kMostChoices)
                     : "\n");
}

} // namespace

Completion complete(std::string_view line, const Editing &editing, bool isPasted) {
  const size_t start = line.find_last_of(" \t()[]{}.:") + 1;
  if (!editing.complete || (start == line.size() && line != ":"))
    return {"\t"};
  std::vector<std::string> words = editing.complete(line, start);
  const std::string_view typed = line.substr(start);
  std::erase_if(words, [&](const std::string &word) { return !word.starts_with(typed); });
  if (words.empty() || (isPasted && std::ranges::count(words, typed) > 0))
    return {"\t"};
  std::ranges::sort(words);
  if (words.size() == 1)
    return {words[0].substr(typed.size()) + ' '};

  size_t common = std::ranges::mismatch(words.front(), words.back()).in1 - words.front().begin();
  while (common > typed.size() && (words.back()[common] & 0xC0) == 0x80) // within a character
    --common;
  if (common > typed.size())
    return {words[0].substr(typed.size(), common - typed.size())};
  return {.choices = listed(words)};
}

} // namespace lfc::tools
