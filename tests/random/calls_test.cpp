// Random goals at the prompt of both simulators, on random specifications and modules.
#include <csignal>
#include <map>
#include <utility>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/random/makers/calls.h"
#include "tests/random/makers/projects.h"
#include "tests/random/makers/specifications.h"
#include "tests/random/trials.h"
#include "tests/support/sandbox.h"
#include "teyjus_abi/appendix.h"

namespace lfc::test {
namespace {

constexpr size_t kCallCount = 40;
constexpr int kJudgeSeconds = 1; // of CPU time
constexpr std::string_view kStartOfCall = "\n%query\n";

enum class Language : uint8_t { Lf, Lprolog, Objects };

/// One program with its calls, and what a simulator prints for each.
class CallTrial {
public:
  struct Output {
    std::optional<std::string> text; // nothing if the simulator gave up
    bool isOutOfTime = false;
  };
  using Outputs = std::vector<Output>;

  CallTrial(Language language, uint32_t seed, std::string simulator)
      : seed_(seed), simulator_(std::move(simulator)) {
    switch (language) {
    case Language::Lf: writeSpecification(); break;
    case Language::Lprolog: writeModule(); break;
    case Language::Objects: writeObjects(); break;
    }
    calls_ = makeCalls(sandbox_.read("spec.sig"), seed, kCallCount);
    if (simulator_ != "lfsim")
      std::erase_if(calls_, [](const Call &call) { return call.assumes; });
    compile("-O0");
    askJudge();
  }

  /// Returns the bytecode, without the appendix, which names the flag.
  std::string compile(const std::string &flag) {
    setting_ = flag;
    succeed(compilerWith(flag));
    const std::string bytes = sandbox_.read("spec.lp");
    return bytes.substr(0, bytes.rfind(abi::kAppendixMark));
  }

  void compileAsObject() {
    setting_ = "an object";
    succeed({"lfc", "spec"});
    succeed({"lflink", "-O0", "spec"});
  }

  /// Of what was compiled last.
  void expectSameAnswers() const {
    const Outputs outputs = run(kJudgeSeconds * 10);
    for (size_t at = 0; at < calls_.size(); ++at) {
      const std::string difference = compare(calls_[at], judge_[at].text, outputs[at].text);
      CHECK_MESSAGE(difference.empty(), "seed ", seed_, ", ", setting_, ": ", difference, source_);
    }
  }

  size_t answeredCalls() const {
    return std::count_if(judge_.begin(), judge_.end(), [](const Output &output) {
      return contains(output.text.value_or(""), "Yes = a");
    });
  }

private:
  void writeSpecification() {
    const RandomSpecification specification = makeSpecification(seed_);
    for (const std::string &line : specification.lines)
      source_ += line.starts_with("%query") ? "" : line + '\n';
    hasOnlyPatterns_ = specification.hasOnlyPatterns;
    sandbox_.write("spec.elf", source_);
    compiler_ = {"lfc", "spec.elf"};
    if (seed_ % 2 == 0) // the last argument may then be a function
      compiler_.emplace_back("--no-proofs");
    succeed(compilerWith("--emit=sig"));
  }

  void writeModule() {
    const RandomModule module = makeModule(seed_);
    source_ = module.signature + module.clauses;
    hasOnlyPatterns_ = module.hasOnlyPatterns;
    sandbox_.write("spec.sig", module.signature);
    sandbox_.write("spec.mod", module.clauses);
    compiler_ = {"lfc", "--emit=lp", "spec"};
  }

  /// The judge is then the code of the objects, linked as it stands.
  void writeObjects() {
    const RandomModule module = makeModule(seed_);
    const RandomProject project = splitModule(module, seed_);
    source_ = project.text();
    hasOnlyPatterns_ = module.hasOnlyPatterns;
    for (const auto &[name, content] : project.files)
      sandbox_.write(name, content);
    for (const auto &[name, content] : project.files)
      if (name.ends_with(".mod"))
        succeed({"lfc", name});
    compiler_ = {"lflink", "spec"};
  }

  std::vector<std::string> compilerWith(const std::string &flag) const {
    std::vector<std::string> command = compiler_;
    command.push_back(flag);
    return command;
  }

  void succeed(const std::vector<std::string> &command) const {
    const ProcessResult result = sandbox_.run(command);
    REQUIRE_MESSAGE(result.status == 0, "seed ", seed_, ": ", result.err, source_);
  }

  /// Every search ends, but a few have millions of branches. Those calls are left out.
  void askJudge() {
    const Outputs outputs = run(kJudgeSeconds);
    const std::vector<Call> all = std::exchange(calls_, {});
    for (size_t at = 0; at < all.size(); ++at)
      if (!outputs[at].isOutOfTime) {
        calls_.push_back(all[at]);
        judge_.push_back(outputs[at]);
      }
    CHECK_MESSAGE(calls_.size() > all.size() / 2, "seed ", seed_, ": too slow\n", source_);
  }

  /// tjsim skips the rest after an overflow, and may crash or loop, so it is started again.
  Outputs run(int seconds) const {
    Outputs outputs;
    while (outputs.size() < calls_.size()) {
      const ProcessResult result = runFrom(outputs.size(), seconds);
      const std::string &text = result.out;
      size_t start = text.find(kStartOfCall);
      REQUIRE_MESSAGE(start != std::string::npos, "seed ", seed_, ": ", text);
      for (size_t end = 0; (end = text.find(kStartOfCall, start + 1)) != text.npos; start = end)
        outputs.push_back({text.substr(start, end - start)});
      if (outputs.size() < calls_.size())
        outputs.push_back({.isOutOfTime = result.status == 128 + SIGKILL});
    }
    return outputs;
  }

  ProcessResult runFrom(size_t first, int seconds) const {
    // The negation resets what a cut goes back to, which tjsim keeps from one query to the next.
    const std::string mark = R"(print "\n%query\n", not true.)";
    std::vector<std::string> command = {
        "sh", "-c", fmt::format(R"(ulimit -t {}; exec "$0" "$@" 2>&1)", seconds),
        simulator_ == "lfsim" ? programPath("lfsim") : simulator_};
    command.insert(command.end(), {"-k", "8000", "-b", "-m", std::to_string(kSolutionsSought),
                                   "spec", "-s", mark});
    for (size_t at = first; at < calls_.size(); ++at)
      command.insert(command.end(), {"-s", calls_[at].text, "-s", mark});
    return sandbox_.run(command);
  }

  /// How the outputs differ, or nothing.
  std::string compare(const Call &call, const std::optional<std::string> &expectedText,
                      const std::optional<std::string> &actualText) const {
    if (simulator_ != "lfsim" && (!expectedText || contains(*expectedText, "Error: solve")))
      return ""; // one of tjsim's own faults
    if (!expectedText || !actualText)
      return call.text + "\nthe simulator gave up\n";
    if (*expectedText == *actualText && !contains(*actualText, "rror"))
      return "";
    const bool isDecidable = hasOnlyPatterns_ && call.hasOnlyPatterns;
    const Arguments arguments = isDecidable ? Arguments::Scope : Arguments::Nothing;
    const Solutions expected = readTranscript(*expectedText, arguments).at(0);
    const Solutions actual = readTranscript(*actualText, arguments).at(0);
    const bool isSame =
        expected.error.empty() && actual.error.empty() && expected.texts == actual.texts;
    return isSame ? "" : describeDifference(call.text, expected, actual);
  }

  uint32_t seed_;
  std::string simulator_;
  Sandbox sandbox_;
  std::string source_;
  bool hasOnlyPatterns_ = true;
  std::vector<std::string> compiler_;
  std::string setting_;
  std::vector<Call> calls_;
  Outputs judge_;
};

using Counts = std::map<std::string, size_t>;

/// Counts, for each flag, the programs whose code is not that of -O2.
void tryEveryPass(CallTrial &trial, Counts &changed) {
  std::string optimised;
  for (const std::string &flag : optimiserFlags()) {
    const std::string bytecode = trial.compile(flag);
    if (flag == "-O2")
      optimised = bytecode;
    else if (bytecode == optimised)
      continue;
    ++changed[flag];
    trial.expectSameAnswers();
  }
}

TEST_CASE("random calls keep their answers under every pass") {
  Counts changed;
  size_t answered = 0;
  for (const uint32_t seed : seeds()) {
    CallTrial specification(Language::Lf, seed, "lfsim");
    tryEveryPass(specification, changed);
    CallTrial module(Language::Lprolog, seed, "lfsim");
    tryEveryPass(module, changed);
    module.compileAsObject();
    module.expectSameAnswers();
    CallTrial objects(Language::Objects, seed, "lfsim");
    objects.compile("-O2");
    objects.expectSameAnswers();
    answered += specification.answeredCalls() + module.answeredCalls();
  }
  if (seeds().size() < kDefaultSeedCount)
    return;
  CHECK(answered > 2 * seeds().size() * kCallCount / 4); // calls that all fail would show little
  for (const std::string &flag : optimiserFlags())
    CHECK_MESSAGE(changed[flag] > 0, "no program gives this pass any work: ", flag);
}

TEST_CASE("random calls keep their answers on tjsim") {
  const std::optional<std::string> tjsim = findPeer("tjsim");
  if (!tjsim)
    return;
  for (const uint32_t seed : seeds(kPeerSeedCount))
    for (const Language language : {Language::Lf, Language::Lprolog, Language::Objects}) {
      CallTrial trial(language, seed, *tjsim);
      for (const std::string &flag : tjsimFlags(seed)) {
        trial.compile(flag);
        trial.expectSameAnswers();
      }
    }
}

} // namespace
} // namespace lfc::test
