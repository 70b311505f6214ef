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
#include "tools/common/module_name.h"
#include "tools/common/options.h"
#include "tools/common/search_path.h"

namespace lfc::tools {
namespace {

using Log = void (*)(std::string_view);

/// The objects of one link, each read once.
class Objects {
public:
  /// `log`, unless it is null, is told of each file.
  explicit Objects(Log log) : log_(log) {}

  const abi::Module &readTop(const std::string &operand, const std::filesystem::path &stem) {
    if (operand == kStandardStream)
      return read(operand, "");
    folder_ = stem.parent_path();
    return read(requireInTjpath(stem.string() + ".lpo"), stem.filename());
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
    if (log_ != nullptr)
      log_(fmt::format("reading {}\n", nameOfInput(path)));
    abi::Module object = abi::read(readFile(path), nameOfInput(path), abi::Format::Object);
    if (path != kStandardStream && object.name != name)
      throw Failure(fmt::format("'{}' holds the module '{}', not '{}'", path, object.name, name));
    paths_.push_back(path == kStandardStream ? kStandardInputPath : path);
    abi::Module &place = modules_[object.name];
    return place = std::move(object);
  }

  Log log_;
  std::filesystem::path folder_; // of the top module
  std::map<std::string, abi::Module> modules_;
  std::vector<std::string> paths_;
};

int linkModule(int argc, char **argv) {
  bool verbose = false;
  std::string output;
  const std::vector<std::string> operands = parseCommandLine(
      {.program = "lflink",
       .usage = {"[options] MODULE"},
       .summary = "Link Teyjus objects into a module that lfsim and tjsim can run.",
       .options = {{"-o", "--output", "FILE",
                    "write FILE, whose stem names the module; - is standard output",
                    storeText(output)},
                   {"-V", "--verbose", "", "name each file that is read", storeTrue(verbose)}},
       .notes = "Reads MODULE.lpo and the objects of all that it accumulates or imports, and "
                "writes MODULE.lp. An extension of MODULE is ignored. Objects are sought in the "
                "current folder, then in the folders of TJPATH, then beside MODULE.lpo. With -o, "
                "MODULE may be - for standard input."},
      argc, argv);
  const std::string &operand = onlyOperand(operands);
  if (operand == kStandardStream && output.empty())
    throw UsageError("standard input has no name to give the output: add -o FILE, or -o -");
  refuseBytecodeOnTerminal(output);
  const std::string stem = moduleStem(operand, {".lpo"});
  const bool isPiped = output == kStandardStream;

  Objects objects(!verbose ? nullptr : isPiped ? writeStderr : writeStdout);
  abi::Module linked =
      abi::link(objects.readTop(operand, stem), std::bind_front(&Objects::find, &objects));
  if (output.empty())
    output = stem + ".lp";
  else if (!isPiped)
    linked.name = std::filesystem::path(output).stem();
  replaceFile(output, abi::write(linked), objects.paths());
  if (const std::string warning = moduleNameWarning(output); !warning.empty())
    writeStderr(fmt::format("lflink: warning: {}\n", warning));
  if (const std::string advice = abi::tjsimMemoryAdvice(linked); !advice.empty())
    writeStderr(fmt::format("lflink: note: {}\n", advice));
  return 0;
}

} // namespace
} // namespace lfc::tools

int main(int argc, char **argv) {
  return lfc::tools::runMain("lflink", [&] { return lfc::tools::linkModule(argc, argv); });
}
