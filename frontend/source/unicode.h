// Text as people save it: encodings, line ends, and characters that look like others.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lfc::source {

/// Turns the bytes of a file into valid UTF-8 whose lines end in '\n'. Reads UTF-8, UTF-16 and
/// UTF-32, drops byte-order marks, and takes a byte that is not UTF-8 as Windows-1252 (Latin-1).
std::string decode(std::string bytes);

/// Removes the first character from `text`, which is not empty, and returns it.
char32_t takeCharacter(std::string_view &text);

/// How many cells of a terminal a character fills.
unsigned displayWidth(char32_t character);

struct Confusable {
  size_t offset;           // of the character in the text that was searched
  size_t length;           // in bytes
  std::string_view meant;  // what to type instead; empty if it should go
  std::string explanation; // "this is U+2192 (rightwards arrow); type '->' instead"
};

/// The first character in `text` that a word processor or a paper puts in place of ASCII.
std::optional<Confusable> findConfusable(std::string_view text);

/// Names the first character of `text` for a message: "'$'", "U+0007", "'é' (U+00E9)".
std::string describeCharacter(std::string_view text);

} // namespace lfc::source
