// The words that may follow a '%'.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace lfc::lf {

enum class Support : uint8_t { Checked, Unchecked, None };

/// Nothing if Twelf has no such directive. `word` starts with the '%'.
std::optional<Support> supportFor(std::string_view word);

/// The supported directive of which `word` is likely to be a misspelling, or "".
std::string_view nearestDirective(std::string_view word);

} // namespace lfc::lf
