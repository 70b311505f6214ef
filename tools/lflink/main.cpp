#include "tools/terminal/main.h"

#include <filesystem>
#include <fmt/format.h>

#include "driver/bytecode.h"
#include "driver/link.h"
#include "driver/locate.h"
#include "os/console.h"
#include "os/files.h"
#include "teyjus_abi/memory.h"
#include "tools/terminal/bytecode_output.h"
#include "tools/terminal/pass_options.h"

namespace lfc::tools {
namespace {

struct Call {
  std::string operand;
  std::string output;
  bool verbose = false;
  bool strip = false;
  driver::LinkOptions options;
};

Call parseCall(int argc, char **argv) {
  Call call;
  CommandLine line{
      .program = "lflink",
      .usage = {"[options] MODULE"},
      .summary = "Link Teyjus objects into a module that lfsim and tjsim can run.",
      .options = {{"-o", "--output", "FILE",
                   "write FILE, whose stem names the module; - is standard output",
                   storeText(call.output)},
                  {"-V", "--verbose", "", "name each file that is read", storeTrue(call.verbose)},
                  {"", "--strip", "", kHelpOfStrip, storeTrue(call.strip)}},
      .notes = "Reads MODULE.lpo and the objects of all that it accumulates or imports, and "
               "writes MODULE.lp. An extension of MODULE is ignored. Objects are sought in the "
               "current folder, then in the folders of TJPATH, then beside MODULE.lpo. With -o, "
               "MODULE may be - for standard input.\n\n"
               "If all objects carry their clauses, as lfc's do, they are compiled as one program. "
               "-O0 links their code as it stands, and --explain says which way was taken."};
  addPassOptions(line.options, call.options.optimizer);
  call.operand = onlyOperand(parseCommandLine(line, argc, argv));
  if (call.operand == os::kStandardStream && call.output.empty())
    throw UsageError("standard input has no name to give the output: add -o FILE, or -o -");
  refuseBytecodeOnTerminal(call.output);
  return call;
}

int linkModule(Call call) {
  const std::string stem = driver::moduleStem(call.operand, {".lpo"});
  const bool isPiped = call.output == os::kStandardStream;
  const auto log = isPiped ? os::writeStderr : os::writeStdout;
  std::string remarks; // of the passes, which come after the way that was taken
  call.options.optimizer.report = [&](std::string_view text) { remarks += text; };
  if (call.verbose)
    call.options.onRead = [&](const std::string &file) { log(fmt::format("reading {}\n", file)); };

  driver::Linked linked = driver::link(
      call.operand == os::kStandardStream ? call.operand : stem + ".lpo", call.options);
  if (call.options.optimizer.explain)
    log(linked.explanation());
  log(remarks);

  if (call.output.empty())
    call.output = stem + ".lp";
  else if (!isPiped)
    linked.module.name = std::filesystem::path(call.output).stem();
  const std::string advice = abi::tjsimMemoryAdvice(linked.module);
  os::replaceFile(call.output,
                  driver::encodeBytecode(std::move(linked.module), call.output, call.strip),
                  linked.paths);
  if (const std::string warning = moduleNameWarning(call.output); !warning.empty())
    os::writeStderr(fmt::format("lflink: warning: {}\n", warning));
  if (!advice.empty())
    os::writeStderr(fmt::format("lflink: note: {}\n", advice));
  return 0;
}

} // namespace
} // namespace lfc::tools

int main(int argc, char **argv) {
  using namespace lfc::tools;
  return runMain("lflink", [&] { return linkModule(parseCall(argc, argv)); });
}
