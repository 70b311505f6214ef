#include "driver/link.h"

#include <filesystem>
#include <fmt/format.h>
#include <map>

#include "driver/bytecode.h"
#include "driver/modules/backend.h"
#include "os/errors.h"
#include "os/files.h"
#include "os/search_path.h"
#include "teyjus_abi/linker.h"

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

  /// From the top one on.
  const std::vector<std::pair<std::string, const abi::Module *>> &byPath() const { return read_; }

private:
  const abi::Module &read(const std::string &path, const std::string &name) {
    if (options_.onRead)
      options_.onRead(os::nameOfInput(path));
    abi::Module object = readBytecode(path, abi::Format::Object).module;
    if (path != os::kStandardStream && object.name != name)
      throw os::Failure(
          fmt::format("'{}' holds the module '{}', not '{}'", path, object.name, name));
    abi::Module &place = modules_[object.name];
    read_.emplace_back(path, &place);
    return place = std::move(object);
  }

  const LinkOptions &options_;
  std::filesystem::path folder_; // of the top module
  std::map<std::string, abi::Module> modules_;
  std::vector<std::pair<std::string, const abi::Module *>> read_;
};

/// Puts better code in the place of what has been linked, if it can.
void optimize(const Objects &objects, ir::Options options, Linked &linked) {
  if (!options.optimize) {
    linked.reason = "the passes are switched off";
    return;
  }
  for (const auto &[path, object] : objects.byPath())
    if (object->archives.empty()) {
      linked.reason = fmt::format("'{}' carries no clauses", os::nameOfInput(path));
      return;
    }

  try {
    Unpacked all{.disabledPasses = std::move(options.disabled)};
    for (const auto &[path, object] : objects.byPath())
      all = unpackPrograms(object->archives, os::nameOfInput(path), std::move(all));
    options.disabled = std::move(all.disabledPasses);
    Together together = compileTogether(std::move(all.programs), options);
    const bool isWhole = together.obstacle.empty();
    linked = {std::move(together.module), isWhole ? LinkMethod::OneProgram : LinkMethod::Recompiled,
              isWhole ? "all objects carry their clauses" : together.obstacle};
  } catch (const ir::LimitError &limit) {
    linked.reason = limit.what();
  }
}

} // namespace

std::string Linked::explanation() const {
  constexpr std::string_view kMethods[] = {"compiled the objects as one program",
                                           "compiled each object again, and linked them",
                                           "linked the objects as they stand"};
  return fmt::format("{}, since {}\n", kMethods[static_cast<size_t>(method)], reason);
}

Linked link(const std::string &file, const LinkOptions &options) {
  // This finds all objects, and any fault in how they fit together.
  Objects objects(options);
  Linked linked{abi::link(objects.readTop(file), std::bind_front(&Objects::find, &objects))};
  optimize(objects, options.optimizer, linked);
  for (const auto &[path, object] : objects.byPath())
    linked.paths.push_back(path == os::kStandardStream ? os::kStandardInputPath : path);
  return linked;
}

} // namespace lfc::driver
