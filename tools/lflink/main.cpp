#include "tools/common/main.h"

#include <filesystem>
#include <fmt/core.h>
#include <map>

#include "teyjus_abi/linker.h"
#include "teyjus_abi/memory.h"
#include "teyjus_abi/reader.h"
#include "teyjus_abi/writer.h"
#include "tools/common/console.h"
#include "tools/common/errors.h"
#include "tools/common/files.h"
#include "tools/common/options.h"
#include "tools/common/search_path.h"

namespace lfc::tools {
namespace {

/// The objects of one link, each read once.
class Objects {
public:
  Objects(std::filesystem::path folder, bool verbose)
      : folder_(std::move(folder)), verbose_(verbose) {}

  const abi::Module &readTop(const std::string &name) {
    return read(requireInTjpath(folder_ / (name + ".lpo")), name);
  }

  const abi::Module &find(const std::string &name, const abi::Module &user) {
    if (const auto known = modules_.find(name); known != modules_.end())
      return known->second;
    const std::string file = name + ".lpo";
    for (const std::string &candidate : {file, (folder_ / file).string()})
      if (const std::optional<std::string> path = findInTjpath(candidate))
        return read(*path, name);
    throw Failure(fmt::format("cannot find '{}', which the module '{}' needs, in the current "
                              "folder or in TJPATH",
                              file, user.name));
  }

  const std::vector<std::string> &paths() const { return paths_; }

private:
  const abi::Module &read(const std::string &path, const std::string &name) {
    if (verbose_)
      writeStdout(fmt::format("reading {}\n", path));
    abi::Module object = abi::read(readFile(path), path, abi::Format::Object);
    if (object.name != name)
      throw Failure(fmt::format("'{}' holds the module '{}', not '{}'", path, object.name, name));
    paths_.push_back(path);
    return modules_[name] = std::move(object);
  }

  std::filesystem::path folder_; // of the top module
  bool verbose_;
  std::map<std::string, abi::Module> modules_;
  std::vector<std::string> paths_;
};

int linkModule(int argc, char **argv) {
  bool verbose = false;
  const std::vector<std::string> operands = parseCommandLine(
      {.program = "lflink",
       .usage = {"[options] MODULE"},
       .summary = "Link Teyjus objects into a module that lfsim and tjsim can run.",
       .options = {{"-V", "--verbose", "", "name each file that is read", storeTrue(verbose)}},
       .notes = "Reads MODULE.lpo and the objects of all that it accumulates or imports, and "
                "writes MODULE.lp. An extension of MODULE is ignored. Objects are sought in the "
                "current folder, then in the folders of TJPATH, then beside MODULE.lpo."},
      argc, argv);
  const std::filesystem::path stem = withoutExtension(onlyOperand(operands));

  Objects objects(stem.parent_path(), verbose);
  const abi::Module linked =
      abi::link(objects.readTop(stem.filename()), std::bind_front(&Objects::find, &objects));
  replaceFile(stem.string() + ".lp", abi::write(linked), objects.paths());
  if (const std::string advice = abi::tjsimMemoryAdvice(linked); !advice.empty())
    writeStderr(fmt::format("lflink: note: {}\n", advice));
  return 0;
}

} // namespace
} // namespace lfc::tools

int main(int argc, char **argv) {
  return lfc::tools::runMain("lflink", [&] { return lfc::tools::linkModule(argc, argv); });
}
