// The optimiser must not change an answer, or the order of answers. The reference is the code of
// -O0 on our own machine. LFC_RANDOM_SEEDS=FIRST-LAST runs other seeds, or more of them.
#include <map>
#include <sstream>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "ir/pipeline.h"
#include "tests/random/calls.h"
#include "tests/random/specifications.h"
#include "tests/random/transcripts.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

constexpr size_t kCallCount = 40;
constexpr uint32_t kDefaultSeedCount = 10;
constexpr uint32_t kPeerSeedCount = 3; // the peers are slow to start

std::vector<uint32_t> seeds(uint32_t defaultCount = kDefaultSeedCount) {
  uint32_t first = 1;
  uint32_t last = defaultCount;
  if (const char *range = std::getenv("LFC_RANDOM_SEEDS")) {
    char dash = 0;
    REQUIRE((std::istringstream(range) >> first >> dash >> last).eof());
  }
  std::vector<uint32_t> seeds;
  for (uint32_t seed = first; seed <= last; ++seed)
    seeds.push_back(seed);
  return seeds;
}

/// Everything on, and then each pass off in turn.
std::vector<std::string> optimiserFlags() {
  std::vector<std::string> flags = {"-O2"};
  for (const ir::PassInfo &pass : ir::listPasses())
    flags.push_back(fmt::format("--disable={}", pass.name));
  return flags;
}

/// tjsim is slow to start, so the seeds take turns at the passes.
std::vector<std::string> tjsimFlags(uint32_t seed) {
  std::vector<std::string> flags = optimiserFlags();
  flags[0] = "-O0";
  return {"-O2", flags[seed % flags.size()]};
}

/// One specification, and the ways to run it.
class Trial {
public:
  explicit Trial(uint32_t seed) : seed_(seed), specification_(makeSpecification(seed)) {
    sandbox_.write("spec.elf", source());
    for (const std::string &line : specification_.lines)
      if (line.starts_with("%query"))
        queries_.push_back(line);
    succeed({"lfc", "--emit=sig", "spec.elf"});
    calls_ = makeCalls(sandbox_.read("spec.sig"), seed, kCallCount);
  }

  bool hasOnlyPatterns() const { return specification_.hasOnlyPatterns; }
  std::string bytecode() const { return sandbox_.read("spec.lp"); }
  std::string source() const { return fmt::format("{}\n", fmt::join(specification_.lines, "\n")); }

  void succeed(const std::vector<std::string> &command) const {
    const ProcessResult result = sandbox_.run(command);
    REQUIRE_MESSAGE(result.status == 0, "seed ", seed_, ": ", result.err, source());
  }

  /// The queries do not say how many solutions they have, so lfc complains of that.
  std::string runQueries(const std::string &flag, const std::string &machine) const {
    const ProcessResult result =
        sandbox_.run({"lfc", "--run", "--verify", flag, "--vm=" + machine, "spec.elf"});
    std::istringstream lines(result.err);
    std::string faults = result.status <= 1 ? "" : fmt::format("status {}", result.status);
    for (std::string line; std::getline(lines, line);)
      if (!line.starts_with(' ') && !contains(line, "wrong number of solutions") &&
          !contains(line, "its constraints have no solution"))
        faults += line + '\n';
    expectNo(faults, flag + " on " + machine);
    return result.out;
  }

  /// Each is compiled alone, and so is specialised further. A proof without a name is not built.
  std::string runQueriesAlone(const std::string &flag) const {
    std::vector<std::string> command = {"lfc", flag, "-n", std::to_string(kSolutionsSought),
                                        "spec.elf"};
    const size_t start = fmt::formatted_size("%query * {} ", kSolutionsSought);
    for (const std::string &query : queries_)
      command.insert(command.end(), {"-q", query.substr(start)});
    return sandbox_.run(command).out;
  }

  /// Twelf gives up on a file at the first query with too few solutions, so each line is a file.
  std::string runQueriesOnTwelf(const std::string &server) const {
    std::string commands;
    for (size_t at = 0; at < specification_.lines.size(); ++at) {
      sandbox_.write(fmt::format("{}.elf", at), specification_.lines[at] + '\n');
      commands += fmt::format("set chatter {}\nloadFile {}.elf\n",
                              specification_.lines[at].starts_with("%query") ? 3 : 0, at);
    }
    return sandbox_.run({server}, commands + "OS.exit\n").out;
  }

  /// Runs the calls on spec.lp. A simulator that stops early gives a transcript that does.
  std::string runCalls(const std::string &simulator) const {
    std::vector<std::string> command = {simulator, "-b", "-m", std::to_string(kSolutionsSought),
                                        "spec"};
    for (const std::string &call : calls_)
      command.insert(command.end(), {"-s", R"(print "\n%query\n".)", "-s", call});
    const ProcessResult result = sandbox_.run(command);
    return result.status == 0 && result.err.empty() ? result.out : "";
  }

  std::string compileAndRunCalls(const std::string &flag, const std::string &simulator) const {
    succeed({"lfc", flag, "spec.elf"});
    return runCalls(simulator);
  }

  // Each says how the first query that differs does so, or nothing.
  std::string compareQueries(const std::string &expected, const std::string &actual,
                             Arguments arguments = Arguments::Scope) const {
    return compare(queries_, expected, actual, arguments);
  }
  std::string compareCalls(const std::string &expected, const std::string &actual) const {
    return compare(calls_, expected, actual, Arguments::Scope);
  }

  void expectNo(const std::string &difference, const std::string &configuration) const {
    CHECK_MESSAGE(difference.empty(), "seed ", seed_, ", ", configuration, ": ", difference, "\n",
                  source());
  }

private:
  std::string compare(const std::vector<std::string> &goals, const std::string &expectedText,
                      const std::string &actualText, Arguments arguments) const {
    if (expectedText == actualText && !actualText.empty())
      return "";
    const bool isDecidable = specification_.hasOnlyPatterns;
    arguments = isDecidable ? arguments : Arguments::Nothing;
    const std::vector<Solutions> expected = readTranscript(expectedText, arguments);
    const std::vector<Solutions> actual = readTranscript(actualText, arguments);
    if (expected.size() != goals.size() || actual.size() != goals.size())
      return "a run ended early";
    for (size_t at = 0; at < goals.size(); ++at) {
      // One unifier may see that a waiting equation has no solution where another does not.
      const bool waits = expected[at].hasConstraints || actual[at].hasConstraints;
      if (waits ? isDecidable : expected[at].texts != actual[at].texts)
        return fmt::format("{}\nexpected:\n  {}\nfound{}:\n  {}", goals[at],
                           fmt::join(expected[at].texts, "\n  "), waits ? ", with constraints" : "",
                           fmt::join(actual[at].texts, "\n  "));
    }
    return "";
  }

  uint32_t seed_;
  RandomSpecification specification_;
  Sandbox sandbox_;
  std::vector<std::string> queries_;
  std::vector<std::string> calls_;
};

TEST_CASE("random queries keep their answers under every pass") {
  size_t answered = 0;
  size_t asked = 0;
  for (const uint32_t seed : seeds()) {
    const Trial trial(seed);
    const std::string expected = trial.runQueries("-O0", "embedded");
    for (const std::string &flag : optimiserFlags())
      trial.expectNo(trial.compareQueries(expected, trial.runQueries(flag, "embedded")), flag);
    trial.expectNo(trial.compareQueries(trial.runQueriesAlone("-O0"), trial.runQueriesAlone("-O2")),
                   "alone");
    for (const Solutions &solutions : readTranscript(expected, Arguments::Scope)) {
      ++asked;
      answered += !solutions.texts.empty();
    }
  }
  if (seeds().size() >= kDefaultSeedCount) // queries that all fail would show little
    CHECK(answered > asked / 3);
}

TEST_CASE("random calls at the prompt keep their answers under every pass") {
  std::map<std::string, size_t> changed; // for each flag, the seeds whose code is not that of -O2
  for (const uint32_t seed : seeds()) {
    const Trial trial(seed);
    const std::string expected = trial.compileAndRunCalls("-O0", "lfsim");
    std::string optimised;
    for (const std::string &flag : optimiserFlags()) {
      trial.succeed({"lfc", flag, "spec.elf"});
      if (flag == "-O2")
        optimised = trial.bytecode();
      else if (trial.bytecode() == optimised)
        continue;
      ++changed[flag];
      trial.expectNo(trial.compareCalls(expected, trial.runCalls("lfsim")), flag);
    }
  }
  if (seeds().size() >= kDefaultSeedCount)
    for (const std::string &flag : optimiserFlags())
      CHECK_MESSAGE(changed[flag] > 0, "no specification gives this pass any work: ", flag);
}

TEST_CASE("tjsim gives the same answers to random queries and calls") {
  const std::optional<std::string> tjsim = findPeer("tjsim");
  if (!tjsim)
    return;
  for (const uint32_t seed : seeds(kPeerSeedCount)) {
    const Trial trial(seed);
    if (!trial.hasOnlyPatterns())
      continue; // tjsim can retry waiting equations for ever
    const std::string queries = trial.runQueries("-O0", "embedded");
    const std::string calls = trial.compileAndRunCalls("-O0", "lfsim");
    for (const std::string &flag : tjsimFlags(seed)) {
      trial.expectNo(trial.compareQueries(queries, trial.runQueries(flag, "tjsim")), flag);
      trial.expectNo(trial.compareCalls(calls, trial.compileAndRunCalls(flag, *tjsim)), flag);
    }
  }
}

TEST_CASE("Twelf gives the same answers to random queries") {
  const std::optional<std::string> twelf = findPeer("twelf-server");
  if (!twelf)
    return;
  for (const uint32_t seed : seeds(kPeerSeedCount)) {
    const Trial trial(seed);
    trial.expectNo(trial.compareQueries(trial.runQueriesOnTwelf(*twelf),
                                        trial.runQueries("-O2", "embedded"), Arguments::Nothing),
                   "against Twelf");
  }
}

} // namespace
} // namespace lfc::test
