// Dependencies in Make's syntax, or in the part of it that Ninja and CMake read.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lfc::driver {

/// The two differ only for names with such characters as `=`, `;` and `%`.
enum class RuleStyle : uint8_t { Make, Ninja };

/// "target: prerequisite ...", with a line end. Each name is escaped so that it stays one name.
/// Throws a Failure for a name that the style has no way to write.
std::string makeRule(const std::string &target, const std::vector<std::string> &prerequisites,
                     RuleStyle style = RuleStyle::Make);

/// "file:" for each file. Once such a file is deleted, Make remakes what needed it, where it would
/// have stopped for want of a rule.
std::string emptyRules(const std::vector<std::string> &files);

} // namespace lfc::driver
