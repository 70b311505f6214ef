#include "driver/bytecode.h"

#include <filesystem>

#include "os/files.h"
#include "os/search_path.h"
#include "teyjus_abi/appendix.h"
#include "teyjus_abi/reader.h"
#include "teyjus_abi/writer.h"

namespace lfc::driver {
namespace {

using Path = std::filesystem::path;

template <class Change> void changeSourcePaths(abi::Module &module, const Change &change) {
  const auto changeAll = [&](std::vector<std::string> &paths) {
    for (std::string &path : paths)
      if (path != os::nameOfInput(std::string(os::kStandardStream)))
        path = change(path);
  };
  changeAll(module.sourceMap.files);
  for (abi::Archive &archive : module.archives)
    changeAll(archive.files);
}

/// An absolute path stays so, unless it leads into the folder.
Path seenFrom(const Path &folder, const Path &path) {
  std::error_code unknown;
  const Path here = std::filesystem::current_path(unknown);
  const Path way =
      (here / path).lexically_normal().lexically_relative((here / folder / "").lexically_normal());
  return way.empty() || (path.is_absolute() && *way.begin() == "..") ? path : way;
}

} // namespace

BytecodeFile readBytecode(const std::string &file, std::optional<abi::Format> expected) {
  const std::string path = file == os::kStandardStream ? file : os::requireInTjpath(file);
  const std::string name = os::nameOfInput(path);
  const std::string bytes = os::readFile(path);
  abi::Module module = expected ? abi::read(bytes, name, *expected) : abi::read(bytes, name);
  const Path folder = Path(path).parent_path();
  changeSourcePaths(module,
                    [&](const Path &source) { return (folder / source).lexically_normal(); });
  return {name, std::move(module)};
}

std::string encodeBytecode(abi::Module module, const std::string &path, bool strip) {
  if (strip)
    abi::strip(module);
  const Path folder = Path(path).parent_path();
  changeSourcePaths(module, [&](const Path &source) { return seenFrom(folder, source); });
  return abi::write(module);
}

} // namespace lfc::driver
