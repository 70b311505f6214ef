#include "tools/terminal/main.h"

#include "driver/dependencies.h"
#include "os/console.h"
#include "os/files.h"
#include "tools/terminal/options.h"

namespace lfc::tools {
namespace {

int printDependencies(int argc, char **argv) {
  const std::vector<std::string> operands = parseCommandLine(
      {.program = "lfdepend",
       .usage = {"MODULE..."},
       .summary = "Print the rules of make by which modules depend on their files.",
       .notes = "A MODULE is a name, or the path of a .mod, .sig, .elf or .cfg file. Files are "
                "sought in the current folder, and then in the folders that TJPATH lists."},
      argc, argv);

  source::Files files;
  source::Diagnostics diagnostics(files, source::Diagnostics::Style::Tjcc);
  diagnostics.setProgram("lfdepend");
  driver::Dependencies dependencies(files, diagnostics);
  for (const std::string &operand : operands) {
    if (operand == os::kStandardStream)
      throw UsageError("a rule names files, so a module cannot be - (standard input)");
    if (!dependencies.add(operand))
      return 1;
  }
  os::writeStdout(dependencies.rules());
  return 0;
}

} // namespace
} // namespace lfc::tools

int main(int argc, char **argv) {
  using namespace lfc::tools;
  return runMain("lfdepend", [&] { return printDependencies(argc, argv); });
}
