#include "ir/wam/spelling.h"

#include <algorithm>

#include <fmt/format.h>

namespace lfc::ir::wam {
namespace {

bool needsEscape(char c) {
  return static_cast<unsigned char>(c) <= ' ' || c == '"' || c == '\\' || c == '\x7f';
}

} // namespace

std::string quote(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text)
    quoted +=
        needsEscape(c) ? fmt::format("\\{:02x}", static_cast<unsigned char>(c)) : std::string(1, c);
  return quoted + '"';
}

std::string Speller::next(const std::string &name) {
  const bool isPlain = !name.empty() && std::none_of(name.begin(), name.end(), [](char c) {
    return needsEscape(c) || c == '#';
  });
  const std::string word = sigil_ + (isPlain ? name : quote(name));
  const uint32_t earlier = uses_[name]++;
  return earlier == 0 ? word : fmt::format("{}#{}", word, earlier);
}

} // namespace lfc::ir::wam
