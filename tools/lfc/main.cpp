#include "tools/common/main.h"

#include "tools/common/console.h"
#include "tools/common/errors.h"
#include "tools/common/large_heap.h"
#include "tools/common/large_stack.h"
#include "tools/common/line_editor.h"
#include "tools/common/options.h"
#include "tools/common/search_path.h"
#include "tools/common/specification.h"
#include "tools/lfc/compiler.h"
#include "tools/lfc/limit_errors.h"
#include "tools/lfc/lprolog_mode.h"
#include "tools/lfc/specification.h"

namespace lfc::tools {
namespace {

/// The LF files that the inputs stand for, or none if they stand for something else.
std::vector<std::string> findLfInputs(const Settings &settings) {
  const Language language = languageOf(settings);
  if (language == Language::Lf)
    return settings.inputs;
  if (language == Language::Module)
    if (const auto path = findSpecification(withoutExtension(onlyOperand(settings.inputs))))
      return {*path};
  return {};
}

std::string counted(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

void check(const Settings &settings, source::Files &files, source::Diagnostics &diagnostics) {
  const std::vector<std::string> paths = findLfInputs(settings);
  if (languageOf(settings) == Language::Wam)
    throw UsageError("a .wam is checked by compiling it");
  if (paths.empty()) {
    loadModules({.stem = withoutExtension(settings.inputs[0]),
                 .options = {.warnOfSingletons = settings.warnAll}},
                files, diagnostics);
    return;
  }
  Specification specification(settings, files, diagnostics);
  if (specification.load(paths))
    writeStdout(fmt::format("{} checked; {} not checked\n",
                            counted(specification.declarationCount(), "declaration"),
                            counted(specification.uncheckedDirectives(), "meta-theory directive")));
}

bool userWantsMore() {
  const PromptReply reply = promptForLine("More? (y/n) ", false);
  return reply.kind == PromptReply::Kind::Line && reply.text.find_first_of("yY;") == 0;
}

void converse(Specification &specification, source::Diagnostics &diagnostics) {
  for (PromptReply reply; (reply = promptForLine("?- ")).kind != PromptReply::Kind::EndOfInput;) {
    if (reply.text.find_first_not_of(" \t\r") != std::string::npos)
      specification.answerOnRequest(reply.text, userWantsMore);
    diagnostics.forgetErrors();
  }
  writeStdout("\n");
}

void run(const Settings &settings, source::Files &files, source::Diagnostics &diagnostics) {
  const std::vector<std::string> paths = findLfInputs(settings);
  if (paths.empty())
    throw Failure(fmt::format("'{}' names no LF specification, and --run takes nothing else",
                              settings.inputs[0]));
  Specification specification(settings, files, diagnostics);
  if (!specification.load(paths))
    return;
  for (const std::string &query : settings.queries)
    specification.answer(query);
  if (settings.interactive && !diagnostics.hasErrors())
    converse(specification, diagnostics);
}

int perform(const Settings &settings) {
  source::Files files;
  source::Diagnostics diagnostics(files);
  if (settings.mode == Mode::Compile && languageOf(settings) == Language::Lf)
    expectLargeHeap();
  try {
    switch (settings.mode) {
    case Mode::Compile: compile(settings, files, diagnostics); break;
    case Mode::Check: check(settings, files, diagnostics); break;
    case Mode::Run: run(settings, files, diagnostics); break;
    }
  } catch (const ir::LimitError &limit) {
    reportLimit(limit, diagnostics);
  }
  return diagnostics.hasErrors() ? 1 : 0;
}

} // namespace
} // namespace lfc::tools

int main(int argc, char **argv) {
  using namespace lfc::tools;
  return runMain("lfc", [&] {
    const Settings settings = parseSettings(argc, argv);
    return runOnLargeStack([&] { return perform(settings); });
  });
}
