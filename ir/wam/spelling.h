// The words and names of the `.wam` text, which its printer and its parser must agree on.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

namespace lfc::ir::wam {

// In the order of their enumerations.
inline constexpr std::string_view kLinkageWords[] = {"whole", "separate"};
inline constexpr std::string_view kScopeWords[] = {"global", "local", "hidden"};
inline constexpr std::string_view kFixityWords[] = {"infix",  "infixl",  "infixr",  "nonfix",
                                                    "prefix", "prefixr", "postfix", "postfixl"};
inline constexpr std::string_view kRegisterLetters = "xht";

/// In double quotes, with `\HH` for a space, a quote, a backslash and any control character.
std::string quote(std::string_view text);

/// Gives each kind, or each constant, a word of its own: its name, quoted if need be, and `#n` if
/// n earlier ones have the same name.
class Speller {
public:
  explicit Speller(char sigil) : sigil_(sigil) {}
  std::string next(const std::string &name);

private:
  char sigil_;
  std::unordered_map<std::string, uint32_t> uses_;
};

} // namespace lfc::ir::wam
