#include "tools/terminal/pass_options.h"

#include <fmt/format.h>

#include "os/console.h"

namespace lfc::tools {
namespace {

OptionAction appendPass(std::vector<std::string> &target) {
  return [&target](std::string_view name) {
    std::vector<std::string_view> names;
    for (const ir::PassInfo &pass : ir::listPasses())
      names.push_back(pass.name);
    if (!ir::isPassName(name))
      rejectChoice(names);
    target.emplace_back(name);
  };
}

void showPasses(std::string_view /*value*/) {
  for (const ir::PassInfo &pass : ir::listPasses())
    os::writeStdout(fmt::format("{:<18} {}\n", pass.name, pass.summary));
  throw Exit{0};
}

} // namespace

void addPassOptions(std::vector<Option> &options, ir::Options &optimizer) {
  const auto explain = [&optimizer](std::string_view name) {
    optimizer.explain = true;
    if (!name.empty())
      optimizer.only.emplace_back(name);
  };
  options.insert(options.end(),
                 {{"-O0", "", "", "switch every pass off", storeValue(optimizer.optimize, false)},
                  {"-O2", "", "", "run the passes (the default)", storeTrue(optimizer.optimize)},
                  {"", "--list-passes", "", "show the passes, in order", showPasses},
                  {"", "--disable", "PASS", "switch one pass off; may be repeated",
                   appendPass(optimizer.disabled)},
                  {"", "--print-after", "PASS", "show the program after a pass; may be repeated",
                   appendPass(optimizer.printAfter)},
                  {"", "--explain", "NAME",
                   "say what was decided about each clause, and why; with NAME, as with --only",
                   explain, true},
                  {"", "--only", "NAME",
                   "limit --explain and --print-after to a family or predicate; may be repeated",
                   appendText(optimizer.only)}});
}

} // namespace lfc::tools
