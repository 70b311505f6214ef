#include "tools/common/main.h"

#include "tools/common/console.h"
#include "tools/common/errors.h"
#include "tools/common/large_heap.h"
#include "tools/lfc/compiler.h"
#include "tools/lfc/limit_errors.h"
#include "tools/lfc/lprolog_mode.h"
#include "tools/lfc/specification.h"
#include "tools/prompt/line_editor.h"

namespace lfc::tools {
namespace {

std::string counted(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

void check(const Settings &settings, const Inputs &inputs, source::Files &files,
           source::Diagnostics &diagnostics) {
  if (inputs.language == Language::Wam)
    throw UsageError("a .wam is checked by compiling it");
  if (inputs.language == Language::Lprolog) {
    loadModules({.stem = inputs.stem, .options = {.warnOfSingletons = settings.warnAll}}, files,
                diagnostics);
    return;
  }
  Specification specification(settings, files, diagnostics);
  if (specification.load(inputs.paths))
    writeStdout(fmt::format("{} checked; {} not checked\n",
                            counted(specification.declarationCount(), "declaration"),
                            counted(specification.uncheckedDirectives(), "meta-theory directive")));
}

bool userWantsMore() {
  const PromptReply reply = promptForLine("More? (y/n) ", false);
  if (reply.kind == PromptReply::Kind::EndOfInput && isTerminal(stdin))
    writeStdout("\n");
  return reply.trimmedText().find_first_of("yY;") == 0;
}

void converse(Specification &specification, source::Diagnostics &diagnostics) {
  for (PromptReply reply; (reply = promptForLine("?- ")).kind != PromptReply::Kind::EndOfInput;) {
    if (!reply.trimmedText().empty())
      specification.answerOnRequest(reply.text, userWantsMore);
    diagnostics.forgetErrors();
  }
  writeStdout("\n");
}

void run(const Settings &settings, const Inputs &inputs, source::Files &files,
         source::Diagnostics &diagnostics) {
  if (inputs.language != Language::Lf)
    throw Failure(fmt::format("'{}' names no LF specification, and --run takes nothing else",
                              settings.inputs[0]));
  Specification specification(settings, files, diagnostics);
  if (!specification.load(inputs.paths))
    return;
  for (const std::string &query : settings.queries)
    specification.answer(query);
  if (settings.interactive && !diagnostics.hasErrors())
    converse(specification, diagnostics);
}

int perform(const Settings &settings) {
  source::Files files;
  source::Diagnostics diagnostics(files);
  const Inputs inputs = identifyInputs(settings, files);
  if (settings.mode == Mode::Compile && inputs.language == Language::Lf)
    expectLargeHeap();
  try {
    switch (settings.mode) {
    case Mode::Compile: compile(settings, inputs, files, diagnostics); break;
    case Mode::Check: check(settings, inputs, files, diagnostics); break;
    case Mode::Run: run(settings, inputs, files, diagnostics); break;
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
  return runMain("lfc", [&] { return perform(parseSettings(argc, argv)); });
}
