// LF names in the characters that both Teyjus and Abella can read (docs/encodings.md).
#pragma once

#include <string>
#include <string_view>

namespace lfc::encode {

/// `name` itself if it starts with a letter and can be read. Otherwise its symbols become words:
/// `⇓-β₁` is `down-beta_1`. The result may start with a capital, a digit or `_`.
std::string inWords(std::string_view name);

/// The same, with a start that makes it a constant. It may be a keyword.
std::string constantInWords(std::string_view name);

} // namespace lfc::encode
