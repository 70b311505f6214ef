#include "tools/terminal/main.h"

#include <fmt/format.h>

#include "driver/locate.h"
#include "os/console.h"
#include "os/files.h"
#include "teyjus_abi/memory.h"
#include "tools/lfsim/session.h"
#include "tools/terminal/options.h"

namespace lfc::tools {
namespace {

constexpr uint64_t kMebibyte = 1 << 20;

struct Call {
  SessionSettings settings;
  std::vector<std::string> queries;
  std::string folder;
  std::string module; // empty for none
  bool isPiped = false;
};

OptionAction storeBytes(size_t &target, uint64_t unit) {
  return [&target, unit](std::string_view text) {
    uint64_t count = 0;
    storeNumber(count)(text);
    if (count > 0)
      target = std::min(count, SIZE_MAX / unit) * unit;
  };
}

Call parseCall(int argc, char **argv) {
  Call call;
  SessionSettings &settings = call.settings;
  runtime::Options &machine = settings.machine;
  const std::vector<std::string> operands = parseCommandLine(
      {.program = "lfsim",
       .usage = {"[options] [MODULE]"},
       .summary = "Answer lambda Prolog queries on a Teyjus bytecode file.",
       .options = {{"-p", "--path", "FOLDER", "look for MODULE.lp in FOLDER",
                    storeText(call.folder)},
                   {"-s", "--solve", "QUERY", "answer QUERY first; may be repeated",
                    appendText(call.queries)},
                   {"-b", "--batch", "", "print all answers, and show no prompt",
                    storeTrue(settings.batch)},
                   {"-e", "--expect", "N", "in a batch, fail if a query has fewer than N answers",
                    storeNumber(settings.leastAnswers)},
                   {"-m", "--maximum", "N", "in a batch, stop each query after N answers",
                    storeNumber(settings.mostAnswers)},
                   {"-q", "--quiet", "", "in a batch, print no answers", storeTrue(settings.quiet)},
                   {"", "--memory", "MIB", "stop a query that needs more than MIB mebibytes (1536)",
                    storeBytes(machine.memoryLimit, kMebibyte)},
                   {"-k", "--heap", "N", "the same limit, in tjsim's units of 1024 words",
                    storeBytes(machine.memoryLimit, abi::kTjsimMemoryUnit)},
                   {"", "--profile", "",
                    "at the end, print counts for predicates, operations and clauses on stderr",
                    storeTrue(settings.showsProfile)},
                   {"", "--profile-out", "FILE",
                    "write such counts and the calls to FILE, in callgrind's format",
                    storeText(settings.profilePath)},
                   {"", "--trace", "", "print each instruction on stderr as it runs",
                    storeValue(machine.trace, stderr)}},
       .notes = "MODULE.lp comes from lfc, lflink or tjlink; in a batch, - is standard input. A "
                "query is one line that ends in a "
                "period. Ctrl-C stops a search, and Ctrl-D leaves the prompt. The exit status is 1 "
                "after an error in a query, too few answers, or the goal `halt`."},
      argc, argv);
  machine.profile = settings.showsProfile || !settings.profilePath.empty();
  if (!call.folder.empty() && !call.folder.ends_with('/'))
    call.folder += '/';
  if (operands.empty())
    return call;
  call.isPiped = onlyOperand(operands) == os::kStandardStream;
  if (call.isPiped && !settings.batch)
    throw UsageError("the prompt reads standard input too, so the module - needs -b");
  call.module = driver::moduleStem(operands[0], {".lp"}, call.folder);
  return call;
}

driver::BytecodeFile moduleOf(const Call &call) {
  if (call.module.empty())
    return {.module = {.imports = {{}}}};
  return driver::readBytecode(call.isPiped ? call.module : call.folder + call.module + ".lp",
                              abi::Format::Linked);
}

int simulate(const Call &call) {
  Session session(moduleOf(call), call.settings);
  if (!call.settings.batch && call.queries.empty())
    os::writeStdout("Welcome to lfsim. End a query with a period; Ctrl-D leaves.\n");
  return session.run(call.queries,
                     fmt::format("[{}] ?- ", call.module.empty() ? "toplevel" : call.module));
}

} // namespace
} // namespace lfc::tools

int main(int argc, char **argv) {
  using namespace lfc::tools;
  return runMain("lfsim", [&] { return simulate(parseCall(argc, argv)); });
}
