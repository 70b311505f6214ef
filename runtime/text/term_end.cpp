// A period ends a term unless it is in a comment, a string or a real.
#include "runtime/text/term_end.h"

#include <algorithm>

namespace lfc::runtime {
namespace {

constexpr std::string_view kDigits = "0123456789";
/// A name runs on over a `/*`, which then opens no comment.
constexpr std::string_view kAfterName = " \t\r\n\v\f()[]|.,;:\\\"%";

bool startsWithDigit(std::string_view text) { return text.find_first_of(kDigits) == 0; }

/// With its quotes, or npos if it is not closed.
size_t lengthOfString(std::string_view text) {
  for (size_t at = 1; at < text.size(); at += text[at] == '\\' ? 2 : 1)
    if (text[at] == '"')
      return at + 1;
  return std::string_view::npos;
}

} // namespace

bool TermEndFinder::endsIn(std::string_view line) {
  for (size_t length = 0; length < line.size();) {
    line.remove_prefix(length);
    length = 1;
    if (line.starts_with("/*")) {
      ++openComments_;
      length = 2;
    } else if (openComments_ > 0) {
      if (line.starts_with("*/")) {
        --openComments_;
        length = 2;
      }
    } else if (line[0] == '%') {
      return false;
    } else if (line[0] == '.' && !startsWithDigit(line.substr(1))) {
      return true;
    } else if (line[0] == '"') {
      length = lengthOfString(line);
      if (length == std::string_view::npos)
        return true;
    } else {
      length = std::max<size_t>(1, startsWithDigit(line) ? line.find_first_not_of(kDigits)
                                                         : line.find_first_of(kAfterName));
    }
  }
  return false;
}

} // namespace lfc::runtime
