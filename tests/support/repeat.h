// Writes the large inputs of tests.
#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>

namespace lfc::test {

/// `pattern` for `count` numbers in a row. In it {0} is the number, {1} the next and {2} the prior.
inline std::string repeat(int count, std::string_view pattern, int first = 1) {
  std::string text;
  for (int i = first; i < first + count; ++i)
    text += fmt::format(fmt::runtime(pattern), i, i + 1, i - 1);
  return text;
}

} // namespace lfc::test
