// What --readable writes for the characters that a name cannot hold.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lfc::encode {

/// A part of a readable name. Its role says where `_` must set it off from its neighbours.
struct Piece {
  enum class Role : uint8_t {
    Word,        // from all but a Joint
    Letters,     // from a Word or a script; digits count as letters
    Subscript,   // a run of them is one word
    Superscript, // likewise, after `sup`
    Joint,       // nowhere: it is a separator itself
    Mark,        // nowhere: it belongs to the piece before it
  };

  Role role;
  std::string text;
};

/// Removes a sign of several ASCII characters, such as `|-`, from `text`, and returns its word.
std::optional<std::string_view> takeCompoundSign(std::string_view &text);

/// None for ASCII's letters and digits, and for a character that has no known name.
std::optional<Piece> pieceFor(char32_t character);

} // namespace lfc::encode
