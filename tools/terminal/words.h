// Taking apart a line that a user has typed.
#pragma once

#include <algorithm>
#include <iterator>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace lfc::tools {

inline constexpr std::string_view kBlanks = " \t\n\v\f\r";

inline std::string_view trimmed(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(kBlanks) + 1);
  return text.substr(std::min(text.find_first_not_of(kBlanks), text.size()));
}

/// All before the first blank, and all from the next word on.
inline std::pair<std::string, std::string> splitFirstWord(std::string_view text) {
  const size_t end = std::min(text.find_first_of(kBlanks), text.size());
  const size_t next = std::min(text.find_first_not_of(kBlanks, end), text.size());
  return {std::string(text.substr(0, end)), std::string(text.substr(next))};
}

inline std::vector<std::string> wordsOf(const std::string &text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

/// Whether a reply to "More?" is a yes.
inline bool asksForMore(std::string_view reply) { return trimmed(reply).find_first_of("yY;") == 0; }

} // namespace lfc::tools
