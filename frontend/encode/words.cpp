#include "frontend/encode/words.h"

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "frontend/encode/vocabulary.h"
#include "frontend/source/unicode.h"

namespace lfc::encode {
namespace {

constexpr std::string_view kDigitWords[] = {"zero", "one", "two",   "three", "four",
                                            "five", "six", "seven", "eight", "nine"};

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isSmallLetter(char c) { return c >= 'a' && c <= 'z'; }
bool isLetter(char c) { return isSmallLetter(c) || (c >= 'A' && c <= 'Z'); }
bool isAlphanumeric(char c) { return isLetter(c) || isDigit(c); }

bool canBeRead(std::string_view name) {
  constexpr std::string_view kSigns = "_'-/+*=?!@#$~`";
  return !name.empty() && isLetter(name[0]) && llvm::all_of(name, [&](char c) {
    return isAlphanumeric(c) || kSigns.find(c) != std::string_view::npos;
  });
}

/// Removes the first piece from `rest`.
Piece takePiece(std::string_view &rest, bool isFirst) {
  using Role = Piece::Role;
  if (const std::optional<std::string_view> word = takeCompoundSign(rest))
    return {Role::Word, std::string(*word)};
  const char first = rest[0];
  const char32_t character = source::takeCharacter(rest);
  if (isAlphanumeric(first))
    return {Role::Letters, {first}};
  const bool isInside = !isFirst && !rest.empty();
  if (first == '_' || ((first == '-' || first == '/') && isInside))
    return {Role::Joint, {first}};
  if ((character == U'\'' || character == U'′' || character == U'’') && !isFirst)
    return {Role::Mark, "'"};
  if (std::optional<Piece> piece = pieceFor(character))
    return *piece;
  return {Role::Word, fmt::format("u{:04x}", static_cast<uint32_t>(character))};
}

} // namespace

std::string inWords(std::string_view name) {
  using Role = Piece::Role;
  if (canBeRead(name))
    return std::string(name);
  std::string text;
  for (Role last = Role::Joint; !name.empty();) {
    const Piece piece = takePiece(name, text.empty());
    const bool continues = piece.role == last && last != Role::Word;
    if (piece.role != Role::Mark) {
      const bool isApart = !continues && last != Role::Joint && piece.role != Role::Joint;
      text += isApart ? "_" : "";
      text += piece.role == Role::Superscript && !continues ? "sup" : "";
      last = piece.role;
    }
    text += piece.text;
  }
  return text;
}

std::string constantInWords(std::string_view name) {
  std::string text = inWords(name);
  if (!text.empty() && isSmallLetter(text[0]))
    return text;
  if (!text.empty() && isDigit(text[0]) && !isAlphanumeric(text[1]))
    return std::string(kDigitWords[text[0] - '0']) + text.substr(1);
  return "c_" + text;
}

} // namespace lfc::encode
