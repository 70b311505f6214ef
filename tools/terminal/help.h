// What a program says about itself, made from the table of its command line.
#pragma once

#include <string>

#include "tools/terminal/options.h"

namespace lfc::tools {

/// Such as "0.1.0".
std::string_view version();

std::string helpText(const CommandLine &line);
/// In roff, for section 1.
std::string manualPage(const CommandLine &line);
std::string versionText(const CommandLine &line);

} // namespace lfc::tools
