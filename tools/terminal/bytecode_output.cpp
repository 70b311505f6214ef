#include "tools/terminal/bytecode_output.h"

#include <filesystem>
#include <fmt/format.h>

#include "os/console.h"
#include "os/files.h"
#include "os/search_path.h"
#include "tools/terminal/exits.h"

namespace lfc::tools {

void refuseBytecodeOnTerminal(const std::string &path) {
  if (path == os::kStandardStream && os::isTerminal(stdout))
    throw UsageError(
        "-o - would write bytecode to the terminal; redirect it, or pipe it to lfdis -");
}

std::string moduleNameWarning(const std::string &path) {
  const std::string file = std::filesystem::path(path).filename();
  if (!file.ends_with(".lp") && !file.ends_with(".lpo"))
    return "";
  const char *tool = file.ends_with(".lp") ? "tjsim" : "tjlink";
  const std::string name = file.substr(0, file.rfind('.'));
  if (name.empty() || name.starts_with('-'))
    return fmt::format("{} cannot load '{}', because the module's name {}; choose another with -o",
                       tool, file, name.empty() ? "is empty" : "starts as an option does");
  if (const std::string shorter = os::withoutExtension(name); shorter != name)
    return fmt::format("{0} takes '{1}' for the module '{2}'; write '{0} {3}', or choose a name "
                       "without a dot with -o",
                       tool, name, shorter, file);
  return "";
}

} // namespace lfc::tools
