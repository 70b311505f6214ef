#include "driver/link.h"

#include <filesystem>
#include <fmt/core.h>
#include <map>

#include "os/errors.h"
#include "os/files.h"
#include "os/search_path.h"
#include "teyjus_abi/linker.h"
#include "teyjus_abi/reader.h"

namespace lfc::driver {
namespace {

/// The objects of one link, each read once.
class Objects {
public:
  explicit Objects(const LinkOptions &options) : options_(options) {}

  const abi::Module &readTop(const std::string &file) {
    if (file == os::kStandardStream)
      return read(file, "");
    const std::filesystem::path path = file;
    folder_ = path.parent_path();
    return read(os::requireInTjpath(file), path.stem());
  }

  const abi::Module &find(const std::string &name, const abi::Module &user) {
    if (const auto known = modules_.find(name); known != modules_.end())
      return known->second;
    const std::string file = name + ".lpo";
    for (const std::string &candidate : {file, (folder_ / file).string()})
      if (const std::optional<std::string> path = os::findInTjpath(candidate))
        return read(*path, name);
    throw os::Failure(fmt::format("cannot find '{}', which the module '{}' needs, in the current "
                                  "folder or in TJPATH",
                                  file, user.name));
  }

  const std::vector<std::string> &paths() const { return paths_; }

private:
  const abi::Module &read(const std::string &path, const std::string &name) {
    if (options_.onRead)
      options_.onRead(os::nameOfInput(path));
    abi::Module object = abi::read(os::readFile(path), os::nameOfInput(path), abi::Format::Object);
    if (path != os::kStandardStream && object.name != name)
      throw os::Failure(
          fmt::format("'{}' holds the module '{}', not '{}'", path, object.name, name));
    paths_.push_back(path == os::kStandardStream ? os::kStandardInputPath : path);
    abi::Module &place = modules_[object.name];
    return place = std::move(object);
  }

  const LinkOptions &options_;
  std::filesystem::path folder_; // of the top module
  std::map<std::string, abi::Module> modules_;
  std::vector<std::string> paths_;
};

} // namespace

Linked link(const std::string &file, const LinkOptions &options) {
  Objects objects(options);
  abi::Module module = abi::link(objects.readTop(file), std::bind_front(&Objects::find, &objects));
  return {std::move(module), objects.paths()};
}

} // namespace lfc::driver
