// The queries of random specifications, compiled and run by lfc.
#include <algorithm>
#include <csignal>
#include <sstream>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tests/random/makers/specifications.h"
#include "tests/random/trials.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

enum class Judge : uint8_t { Unoptimised, Twelf };
/// Answers that are only printed need no implicit arguments, and so come from other code.
enum class Answers : uint8_t { Verified, OnlyPrinted };

constexpr const char *kCompact = "--proofs=compact";

/// One specification, and the ways to run it.
class Trial {
public:
  explicit Trial(uint32_t seed) : seed_(seed), specification_(makeSpecification(seed)) {
    sandbox_.write("spec.elf", source());
    for (const std::string &line : specification_.lines)
      if (line.starts_with("%query"))
        queries_.push_back(line);
    const ProcessResult first =
        sandbox_.run({"sh", "-c", R"(ulimit -t 2; exec "$0" "$@")", programPath("lfc"), "-O0",
                      "--run", "--verify", "spec.elf"});
    isTooLong_ = first.status == 128 + SIGKILL;
    verifies_ = isTooLong_ || !rejectsOnlyAnswersOfTwelf(first);
  }

  /// Every search ends, but a few have millions of branches.
  bool isTooLong() const { return isTooLong_; }
  bool hasOnlyPatterns() const { return specification_.hasOnlyPatterns; }
  std::string source() const { return fmt::format("{}\n", fmt::join(specification_.lines, "\n")); }

  bool hasCompactData() const {
    return contains(sandbox_.run({"lfc", kCompact, "--emit=sig", "-o", "-", "spec.elf"}).out,
                    "% two leaves out");
  }

  /// The queries do not say how many solutions they have, so lfc complains of that.
  std::string runQueries(const std::string &flag, const std::string &machine,
                         Answers answers = Answers::Verified) const {
    std::vector<std::string> command = {"lfc", "--run",           "--code=whole",
                                        flag,  "--vm=" + machine, "spec.elf"};
    if (answers == Answers::Verified && verifies_)
      command.emplace_back("--verify");
    const ProcessResult result = sandbox_.run(command);
    std::istringstream lines(result.err);
    std::string faults = result.status <= 1 ? "" : fmt::format("status {}", result.status);
    for (std::string line; std::getline(lines, line);)
      if (!line.starts_with(' ') && !contains(line, "wrong number of solutions"))
        faults += line + '\n';
    expectNo(faults, flag + " on " + machine);
    return result.out;
  }

  /// Each is compiled alone, and so is specialised further. A proof without a name is not built.
  std::string runQueriesAlone(const std::string &flag) const {
    std::vector<std::string> command = {
        "lfc", "--code=whole", flag, "-n", std::to_string(kSolutionsSought), "spec.elf"};
    const size_t start = fmt::formatted_size("%query * {} ", kSolutionsSought);
    for (const std::string &query : queries_)
      command.insert(command.end(), {"-q", query.substr(start)});
    return sandbox_.run(command).out;
  }

  /// Twelf gives up on a file at the first query with too few solutions, so each line is a file.
  std::string runQueriesOnTwelf(const std::string &server) const {
    std::string commands = "set Print.width 1000000\n"; // so that it breaks no term
    for (size_t at = 0; at < specification_.lines.size(); ++at) {
      sandbox_.write(fmt::format("{}.elf", at), specification_.lines[at] + '\n');
      commands += fmt::format("set chatter {}\nloadFile {}.elf\n",
                              specification_.lines[at].starts_with("%query") ? 3 : 0, at);
    }
    return sandbox_.run({server}, commands + "OS.exit\n").out;
  }

  void expectNo(const std::string &difference, const std::string &configuration) const {
    CHECK_MESSAGE(difference.empty(), "seed ", seed_, ", ", configuration, ": ", difference, "\n",
                  source());
  }

  /// How the first query that differs does so, or nothing.
  std::string compare(const std::string &expectedText, const std::string &actualText,
                      Judge judge = Judge::Unoptimised) const {
    if (expectedText == actualText && !actualText.empty())
      return "";
    const bool isDecidable = specification_.hasOnlyPatterns;
    const Arguments arguments =
        isDecidable && judge != Judge::Twelf ? Arguments::Scope : Arguments::Nothing;
    const std::vector<Solutions> expected = readTranscript(expectedText, arguments);
    const std::vector<Solutions> actual = readTranscript(actualText, arguments);
    if (expected.size() != queries_.size() || actual.size() != queries_.size())
      return "a run ended early";
    for (size_t at = 0; at < queries_.size(); ++at) {
      const bool waits = expected[at].hasConstraints || actual[at].hasConstraints;
      // Twelf may see that a waiting equation has no solution where lfc does not, or the reverse.
      if (waits && !isDecidable && judge == Judge::Twelf)
        continue;
      if ((waits && isDecidable) || expected[at].texts != actual[at].texts)
        return describeDifference(queries_[at], expected[at], actual[at]);
    }
    return "";
  }

private:
  /// Like Twelf, lfc gives an answer whose waiting equations contradict each other.
  bool rejectsOnlyAnswersOfTwelf(const ProcessResult &run) const {
    constexpr std::string_view kRejection = "its constraints have no solution";
    const std::optional<std::string> twelf =
        contains(run.err, kRejection) ? findPeer("twelf-server") : std::nullopt;
    if (!twelf)
      return false;
    const std::vector<Solutions> ours = readTranscript(run.out, Arguments::Nothing);
    const std::vector<Solutions> theirs =
        readTranscript(runQueriesOnTwelf(*twelf), Arguments::Nothing);
    std::istringstream lines(run.err);
    for (std::string line; std::getline(lines, line);) {
      if (!contains(line, kRejection))
        continue;
      const auto place =
          specification_.lines.begin() + std::stoi(line.substr(line.find(':') + 1)) - 1;
      const size_t at =
          std::count_if(specification_.lines.begin(), place,
                        [](const std::string &each) { return each.starts_with("%query"); });
      const std::vector<std::string> &given = ours.at(at).texts;
      if (!ours.at(at).hasConstraints || !theirs.at(at).hasConstraints ||
          std::ranges::mismatch(given, theirs.at(at).texts).in1 != given.end())
        return false;
    }
    return true;
  }

  uint32_t seed_;
  RandomSpecification specification_;
  Sandbox sandbox_;
  std::vector<std::string> queries_;
  bool isTooLong_ = false;
  bool verifies_ = true;
};

TEST_CASE("random queries keep their answers under every pass") {
  size_t answered = 0;
  size_t asked = 0;
  for (const uint32_t seed : seeds()) {
    const Trial trial(seed);
    if (trial.isTooLong())
      continue;
    const std::string expected = trial.runQueries("-O0", "embedded");
    for (const std::string &flag : optimiserFlags())
      trial.expectNo(trial.compare(expected, trial.runQueries(flag, "embedded")), flag);
    trial.expectNo(trial.compare(trial.runQueriesAlone("-O0"), trial.runQueriesAlone("-O2")),
                   "alone");
    for (const Solutions &solutions : readTranscript(expected, Arguments::Scope)) {
      ++asked;
      answered += !solutions.texts.empty();
    }
  }
  if (seeds().size() >= kDefaultSeedCount) // queries that all fail would show little
    CHECK(answered > asked / 3);
}

TEST_CASE("random queries keep their answers without implicit arguments") {
  size_t withCompactData = 0;
  for (const uint32_t seed : seeds()) {
    const Trial trial(seed);
    if (trial.isTooLong())
      continue;
    const std::string expected = trial.runQueries("-O0", "embedded");
    trial.expectNo(trial.compare(expected, trial.runQueries(kCompact, "embedded")), kCompact);
    trial.expectNo(
        trial.compare(expected, trial.runQueries("-O2", "embedded", Answers::OnlyPrinted)),
        "only printed");
    withCompactData += trial.hasCompactData();
  }
  if (seeds().size() >= kDefaultSeedCount) { // data is compact only if no equation on it can wait
    CHECK(withCompactData > 0);
    CHECK(withCompactData < seeds().size());
  }
}

TEST_CASE("random queries keep their answers on quick code, and under probes") {
  for (const uint32_t seed : seeds()) {
    const Trial trial(seed);
    if (trial.isTooLong())
      continue;
    const std::string expected = trial.runQueries("-O0", "embedded");
    for (const char *flag : {"--code=quick", "--code=auto", "--trace=fuel", "--fold"})
      trial.expectNo(trial.compare(expected, trial.runQueries(flag, "embedded")), flag);
    trial.expectNo(
        trial.compare(expected, trial.runQueries("--code=quick", "embedded", Answers::OnlyPrinted)),
        "quick");
  }
}

TEST_CASE("tjsim gives the same answers to random queries") {
  if (!findPeer("tjsim"))
    return;
  for (const uint32_t seed : seeds(kPeerSeedCount)) {
    const Trial trial(seed);
    if (trial.isTooLong() || !trial.hasOnlyPatterns()) // tjsim can retry waiting equations for ever
      continue;
    const std::string queries = trial.runQueries("-O0", "embedded");
    for (const std::string &flag : tjsimFlags(seed))
      trial.expectNo(trial.compare(queries, trial.runQueries(flag, "tjsim")), flag);
    trial.expectNo(trial.compare(queries, trial.runQueries(kCompact, "tjsim")), kCompact);
  }
}

TEST_CASE("Twelf gives the same answers to random queries") {
  const std::optional<std::string> twelf = findPeer("twelf-server");
  if (!twelf)
    return;
  for (const uint32_t seed : seeds(kPeerSeedCount)) {
    const Trial trial(seed);
    if (trial.isTooLong())
      continue;
    trial.expectNo(trial.compare(trial.runQueriesOnTwelf(*twelf),
                                 trial.runQueries("-O2", "embedded"), Judge::Twelf),
                   "against Twelf");
  }
}

} // namespace
} // namespace lfc::test
