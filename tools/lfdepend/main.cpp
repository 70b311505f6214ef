#include "tools/common/main.h"
#include "frontend/lf/syntax/config.h"
#include "tools/common/console.h"
#include "tools/common/errors.h"
#include "tools/common/files.h"
#include "tools/common/make_rule.h"
#include "tools/common/module_name.h"
#include "tools/common/options.h"
#include "tools/common/search_path.h"
#include "tools/common/specification.h"
#include "tools/lfdepend/scanner.h"

namespace lfc::tools {
namespace {

/// Whatever is made from the `.elf` or `.cfg` at `path` needs it, and all files that it lists.
/// Those are added to `parts`.
std::string specificationRules(const std::string &stem, const std::string &path,
                               std::set<std::string> &parts) {
  source::Files files;
  source::Diagnostics diagnostics(files);
  diagnostics.setProgram("lfdepend");
  lf::readSources(path, files, diagnostics);
  if (diagnostics.hasErrors())
    throw Exit{1};
  parts.insert(files.paths().begin() + 1, files.paths().end());
  std::string rules;
  for (const char *extension : {".lp", ".lpo", ".sig"})
    rules += makeRule(stem + extension, files.paths());
  return rules;
}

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
  Scanner scanner(files, diagnostics);
  std::string objects;
  std::string links;
  std::set<std::string> parts; // files that a source can stop naming, and that can then be deleted
  for (const std::string &operand : operands) {
    if (operand == kStandardStream)
      throw UsageError("a rule names files, so a module cannot be - (standard input)");
    const std::string stem = moduleStem(operand, {".mod", ".elf", ".cfg"});
    const bool namesSpecification = operand.ends_with(".elf") || operand.ends_with(".cfg");
    if (const std::optional<std::string> path =
            namesSpecification ? requireInTjpath(operand) : findSpecification(stem)) {
      objects += specificationRules(stem, *path, parts);
    } else {
      const Scanner::Rules rules = scanner.scan(stem);
      objects += rules.object;
      links += rules.link;
      parts.insert(rules.loneSignatures.begin(), rules.loneSignatures.end());
    }
    if (diagnostics.hasErrors())
      return 1;
  }
  writeStdout(objects + links + emptyRules({parts.begin(), parts.end()}));
  return 0;
}

} // namespace
} // namespace lfc::tools

int main(int argc, char **argv) {
  using namespace lfc::tools;
  return runMain("lfdepend", [&] { return printDependencies(argc, argv); });
}
