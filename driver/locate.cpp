#include "driver/locate.h"

#include <algorithm>

#include "os/files.h"
#include "os/search_path.h"
#include "teyjus_abi/reader.h"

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

BytecodeFile readBytecode(const std::string &file, std::optional<abi::Format> expected) {
  const std::string path = file == os::kStandardStream ? file : os::requireInTjpath(file);
  const std::string name = os::nameOfInput(path);
  const std::string bytes = os::readFile(path);
  return {name, expected ? abi::read(bytes, name, *expected) : abi::read(bytes, name)};
}

} // namespace lfc::driver
