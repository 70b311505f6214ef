// What a program checks of the place to which it is told to write bytecode.
#pragma once

#include <string>

namespace lfc::tools {

/// Throws a UsageError if `path` is standard output, and that is a terminal.
void refuseBytecodeOnTerminal(const std::string &path);

/// Why Teyjus's tools would not find the `.lp` or `.lpo` at `path` by its name; or else empty.
std::string moduleNameWarning(const std::string &path);

} // namespace lfc::tools
