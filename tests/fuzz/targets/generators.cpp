#include "tests/fuzz/targets/generators.h"

#include <filesystem>
#include <set>

#include <fmt/ranges.h>

#include "codegen/archive.h"
#include "driver/modules/backend.h"
#include "frontend/encode/names.h"
#include "ir/wam/text.h"
#include "os/files.h"
#include "os/search_path.h"
#include "tests/fuzz/targets/front_ends.h"
#include "tests/fuzz/targets/thinning.h"
#include "tests/random/makers/functions.h"
#include "tests/random/makers/projects.h"
#include "tests/random/makers/specifications.h"
#include "teyjus_abi/appendix.h"
#include "teyjus_abi/writer.h"

namespace lfc::fuzz {
namespace {

using test::Dice;
using Linkage = ir::Program::Linkage;

uint32_t someSeed(Dice &dice) { return dice.below(UINT32_MAX); }
size_t someSize(Dice &dice) { return dice.between(100, 700); }

/// The texts of the examples and samples with that extension. A module follows its signature.
std::vector<std::string> samplesOf(std::string_view extension) {
  std::set<std::string> paths;
  for (const char *folder : {"/examples", "/tests/fuzz/samples", "/tests/runtime/programs"})
    for (const auto &entry :
         std::filesystem::recursive_directory_iterator(LFC_SOURCE_DIR + std::string(folder)))
      if (entry.path().extension() == extension)
        paths.insert(entry.path());
  std::vector<std::string> texts;
  texts.reserve(paths.size());
  for (const std::string &path : paths)
    texts.push_back((extension == ".mod" ? os::readFile(os::withoutExtension(path) + ".sig") : "") +
                    os::readFile(path));
  return texts;
}

std::string someLfSample(Dice &dice) {
  static const std::vector<std::string> samples = samplesOf(".elf");
  return dice.pick(samples);
}

/// With the top module last.
std::string textOf(const test::RandomProject &project, Dice &dice) {
  std::string text;
  for (const bool isTop : {false, true})
    for (const auto &[name, content] : project.files)
      if (name.starts_with("spec.") == isTop)
        text += content + '\n';
  return project.queries.empty() ? text : text + "?- " + dice.pick(project.queries) + '\n';
}

ir::Program someProgram(Linkage linkage, Dice &dice) {
  for (;;) {
    FrontEnds frontEnds;
    std::optional<ir::Program> program;
    if (dice.percent(40)) {
      if ((program = frontEnds.readLf(generateLf(dice), {})))
        encode::useQueryNames(program->signature);
    } else if (lprolog::Programs modules = frontEnds.readLprolog(generateLprolog(dice));
               !modules.empty()) {
      program = std::move(modules.front());
    }
    if (!program)
      continue;
    const ir::Signature &signature = program->signature;
    if (linkage == Linkage::Separate ||
        (signature.accumulated.empty() && signature.imported.empty())) {
      program->linkage = linkage;
      return std::move(*program);
    }
  }
}

std::string someBytecode(Linkage linkage, Dice &dice) {
  abi::Module module =
      driver::compileProgram(someProgram(linkage, dice), {.optimize = dice.percent(70)});
  if (dice.percent(50))
    abi::strip(module);
  return abi::write(module);
}

std::string someLf(size_t size, Dice &dice) {
  const std::string whole =
      dice.percent(60)
          ? someLfSample(dice)
          : fmt::to_string(fmt::join(test::makeSpecification(someSeed(dice)).lines, "\n"));
  return thinnedOut(whole, Language::Lf, size, dice);
}

std::string someProofs(size_t size, Dice &dice) {
  if (dice.percent(50))
    return thinnedOut(someLfSample(dice), Language::Lf, size, dice);
  const test::RandomFunctions random = test::makeFunctions(someSeed(dice));
  std::string claims;
  for (const test::RandomFunction &function : random.functions)
    claims += (function.reductions.empty() ? "" : dice.pick(function.reductions) + '\n') +
              dice.pick(function.totalities) + '\n';
  return thinnedOut(random.declarations + '\n' + claims, Language::Lf, size, dice);
}

std::string someCommand(Dice &dice) {
  return dice.pick<std::string>({"make",
                                 "Config.read sources.cfg",
                                 "Config.load",
                                 "Config.append",
                                 "loadFile nat.elf",
                                 "reset",
                                 "decl nat",
                                 "Print.sgn",
                                 "Print.subord",
                                 "set chatter 1",
                                 "set unsafe true",
                                 "set autoFreeze false",
                                 "set Print.implicit true",
                                 "get chatter",
                                 "Trace.traceAll",
                                 "Trace.trace plus",
                                 "Trace.untrace",
                                 "Trace.show",
                                 "OS.chDir sub",
                                 "OS.getDir",
                                 "version"});
}

} // namespace

std::string generateLf(Dice &dice) { return someLf(someSize(dice), dice); }

std::string generateProofs(Dice &dice) { return someProofs(2 * someSize(dice), dice); }

std::string generateCommands(Dice &dice) {
  const size_t size = someSize(dice) / 3; // each statement is a command, and may compile code
  std::istringstream statements(dice.percent(70) ? someLf(size, dice) : someProofs(size, dice));
  std::string commands;
  for (std::string statement; std::getline(statements, statement);) {
    if (dice.percent(10))
      commands += someCommand(dice) + '\n';
    if (statement.starts_with("%query ") && dice.percent(50)) // without its two numbers
      commands += "top\n" + statement.substr(statement.find(' ', statement.find(' ', 7) + 1) + 1) +
                  "\ny\nn\n%.\n";
    else
      commands += "readDecl\n" + statement + '\n';
  }
  return commands + someCommand(dice) + '\n';
}

std::string generateLprolog(Dice &dice) {
  static const std::vector<std::string> samples = samplesOf(".mod");
  std::string whole;
  if (dice.percent(50)) {
    whole = dice.pick(samples);
  } else if (dice.percent(50)) {
    whole = textOf(test::makeProject(someSeed(dice)), dice);
  } else {
    const test::RandomModule module = test::makeModule(someSeed(dice));
    whole = module.signature + '\n' + module.clauses;
  }
  return thinnedOut(whole, Language::Lprolog, someSize(dice), dice);
}

std::string generateWam(Dice &dice) {
  ir::Program program = someProgram(dice.percent(50) ? Linkage::Whole : Linkage::Separate, dice);
  return ir::wam::print(ir::lower(std::move(program), {.optimize = dice.percent(70)}));
}

std::string generateLinked(Dice &dice) { return someBytecode(Linkage::Whole, dice); }

std::string generateObject(Dice &dice) { return someBytecode(Linkage::Separate, dice); }

std::string generateClauses(Dice &dice) {
  return codegen::packArchive(someProgram(Linkage::Separate, dice), {}).clauses;
}

} // namespace lfc::fuzz
