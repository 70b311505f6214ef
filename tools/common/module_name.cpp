#include "tools/common/module_name.h"

#include <algorithm>
#include <filesystem>
#include <fmt/core.h>

#include "tools/common/search_path.h"

namespace lfc::tools {

std::string moduleStem(const std::string &operand, std::initializer_list<const char *> extensions,
                       const std::string &prefix) {
  const std::string stem = withoutExtension(operand);
  constexpr std::string_view kKnown[] = {"", ".", ".mod", ".sig", ".lpo", ".lp", ".elf", ".cfg"};
  const std::string whole = prefix + operand;
  const bool isWhole = std::ranges::count(kKnown, operand.substr(stem.size())) == 0 &&
                       std::ranges::any_of(extensions, [&](const char *extension) {
                         return findInTjpath(whole + extension).has_value();
                       });
  return isWhole ? operand : stem;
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
  if (const std::string shorter = withoutExtension(name); shorter != name)
    return fmt::format("{0} takes '{1}' for the module '{2}'; write '{0} {3}', or choose a name "
                       "without a dot with -o",
                       tool, name, shorter, file);
  return "";
}

} // namespace lfc::tools
