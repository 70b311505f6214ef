#include "tools/terminal/main.h"

#include "driver/specification.h"
#include "os/errors.h"
#include "os/large_heap.h"
#include "tools/lfc/outputs.h"
#include "tools/lfc/prompt.h"
#include "tools/lfc/terminal_transcript.h"
#include "tools/server/server.h"
#include "tools/server/standard_streams.h"
#include "tools/terminal/options.h"

namespace lfc::tools {
namespace {

using driver::Directives;
using driver::Language;

std::string counted(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string summaryOf(const driver::Specification &specification) {
  const meta::Theory *theory = specification.theory();
  return fmt::format("{} checked; {}\n", counted(specification.signature().size(), "declaration"),
                     theory
                         ? theory->summary()
                         : counted(specification.uncheckedDirectives(), "meta-theory directive") +
                               " not checked");
}

/// One call of the program.
class Job {
public:
  explicit Job(Settings settings) : settings_(std::move(settings)) {}

  int perform() {
    switch (settings_.mode) {
    case Mode::Compile: compile(identifyInputs()); break;
    case Mode::Check: check(identifyInputs()); break;
    case Mode::Run: run(identifyInputs()); break;
    case Mode::Serve: serve(); break;
    }
    return diagnostics_.hasErrors() ? 1 : 0;
  }

private:
  driver::Inputs identifyInputs() {
    // Nothing is run or checked by name unless it is a module's.
    const std::optional<driver::Inputs> files =
        driver::identifyFiles(settings_.inputs, settings_.mode != Mode::Compile, files_);
    return files ? *files : driver::identifyModule(onlyOperand(settings_.inputs));
  }

  void compile(const driver::Inputs &inputs) {
    if (inputs.language == Language::Lf)
      os::expectLargeHeap();
    writeOutputs(settings_, inputs, compiler_, diagnostics_);
  }

  void check(const driver::Inputs &inputs) {
    if (inputs.language == Language::Wam)
      throw UsageError("a .wam is checked by compiling it");
    if (inputs.language == Language::Lprolog) {
      compiler_.checkLprolog(inputs.stem);
      return;
    }
    os::expectLargeHeap();
    driver::Specification specification(settings_.options, files_, diagnostics_, transcript_);
    if (specification.load(inputs.paths, Directives::Check))
      os::writeStdout(summaryOf(specification));
  }

  void run(const driver::Inputs &inputs) {
    if (inputs.language != Language::Lf)
      throw os::Failure(fmt::format("'{}' names no LF specification, and --run takes nothing else",
                                    settings_.inputs[0]));
    const bool userAsks = settings_.interactive || !settings_.queries.empty();
    auto specification = std::make_unique<driver::Specification>(settings_.options, files_,
                                                                 diagnostics_, transcript_);
    if (specification->load(inputs.paths, userAsks ? Directives::Check : Directives::Run) &&
        areFamilies(settings_.options.trace.value_or(driver::Trace()).families,
                    specification->signature(), diagnostics_)) {
      specification->noteTrust();
      for (const std::string &query : settings_.queries)
        specification->ask(query, settings_.solutions);
      if (settings_.interactive && !diagnostics_.hasErrors())
        Prompt(specification, inputs.paths, files_, diagnostics_, transcript_).converse();
    }
    if (settings_.options.profile)
      os::writeStderr(specification->profileText());
  }

  void serve() const {
    server::StandardStreams client;
    server::serve(settings_.options, client);
  }

  Settings settings_;
  source::Files files_;
  source::Diagnostics diagnostics_{files_};
  TerminalTranscript transcript_;
  driver::Compiler compiler_{settings_.options, files_, diagnostics_, transcript_};
};

} // namespace
} // namespace lfc::tools

int main(int argc, char **argv) {
  using namespace lfc::tools;
  return runMain("lfc", [&] { return Job(parseSettings(argc, argv)).perform(); });
}
