// Teyjus's tools know a module by its name, and drop whatever follows the last dot of an operand.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace lfc::tools {

/// `operand` without its extension, as in Teyjus. But `m.v2` stays whole if, with `prefix` before
/// it and one of `extensions` after it, it names a file here or in TJPATH.
std::string moduleStem(const std::string &operand, std::initializer_list<const char *> extensions,
                       const std::string &prefix = "");

/// Why Teyjus's tools would not find the `.lp` or `.lpo` at `path` by its name; or else empty.
std::string moduleNameWarning(const std::string &path);

} // namespace lfc::tools
