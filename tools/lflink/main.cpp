#include "tools/terminal/main.h"

#include <filesystem>
#include <fmt/core.h>

#include "driver/link.h"
#include "driver/locate.h"
#include "os/console.h"
#include "os/files.h"
#include "teyjus_abi/memory.h"
#include "teyjus_abi/writer.h"
#include "tools/terminal/bytecode_output.h"
#include "tools/terminal/options.h"

namespace lfc::tools {
namespace {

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
  if (operand == os::kStandardStream && output.empty())
    throw UsageError("standard input has no name to give the output: add -o FILE, or -o -");
  refuseBytecodeOnTerminal(output);
  const std::string stem = driver::moduleStem(operand, {".lpo"});
  const bool isPiped = output == os::kStandardStream;
  const auto log = isPiped ? os::writeStderr : os::writeStdout;

  driver::LinkOptions options;
  if (verbose)
    options.onRead = [&](const std::string &file) { log(fmt::format("reading {}\n", file)); };
  auto [linked, paths] =
      driver::link(operand == os::kStandardStream ? operand : stem + ".lpo", options);
  if (output.empty())
    output = stem + ".lp";
  else if (!isPiped)
    linked.name = std::filesystem::path(output).stem();
  os::replaceFile(output, abi::write(linked), paths);
  if (const std::string warning = moduleNameWarning(output); !warning.empty())
    os::writeStderr(fmt::format("lflink: warning: {}\n", warning));
  if (const std::string advice = abi::tjsimMemoryAdvice(linked); !advice.empty())
    os::writeStderr(fmt::format("lflink: note: {}\n", advice));
  return 0;
}

} // namespace
} // namespace lfc::tools

int main(int argc, char **argv) {
  return lfc::tools::runMain("lflink", [&] { return lfc::tools::linkModule(argc, argv); });
}
