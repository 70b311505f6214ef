#include "tools/common/specification.h"

#include "tools/common/search_path.h"

namespace lfc::tools {

std::optional<std::string> findSpecification(const std::string &stem) {
  if (findInTjpath(stem + ".mod"))
    return std::nullopt;
  const std::optional<std::string> single = findInTjpath(stem + ".elf");
  return single ? single : findInTjpath(stem + ".cfg");
}

} // namespace lfc::tools
