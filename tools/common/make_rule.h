// Dependencies in Make's syntax.
#pragma once

#include <string>
#include <vector>

namespace lfc::tools {

/// "target: prerequisite ...", with a line end. Each name is escaped so that it stays one name.
/// Throws a Failure for a name that Make has no way to write.
std::string makeRule(const std::string &target, const std::vector<std::string> &prerequisites);

} // namespace lfc::tools
