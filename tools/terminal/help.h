// What a program says about itself, made from the table of its command line.
#pragma once

#include <string>

#include "tools/terminal/options.h"

namespace lfc::tools {

std::string helpText(const CommandLine &line);
/// In roff, for section 1.
std::string manualPage(const CommandLine &line);
std::string versionText(const CommandLine &line);

} // namespace lfc::tools
