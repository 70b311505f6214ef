#include "driver/locate.h"

#include <algorithm>

#include "os/search_path.h"

namespace lfc::driver {

std::string moduleStem(const std::string &operand, std::initializer_list<const char *> extensions,
                       const std::string &prefix) {
  const std::string stem = os::withoutExtension(operand);
  constexpr std::string_view kKnown[] = {"", ".", ".mod", ".sig", ".lpo", ".lp", ".elf", ".cfg"};
  const std::string whole = prefix + operand;
  const bool isWhole = std::ranges::count(kKnown, operand.substr(stem.size())) == 0 &&
                       std::ranges::any_of(extensions, [&](const char *extension) {
                         return os::findInTjpath(whole + extension).has_value();
                       });
  return isWhole ? operand : stem;
}

std::optional<std::string> findSpecification(const std::string &stem) {
  if (os::findInTjpath(stem + ".mod"))
    return std::nullopt;
  const std::optional<std::string> single = os::findInTjpath(stem + ".elf");
  return single ? single : os::findInTjpath(stem + ".cfg");
}

} // namespace lfc::driver
