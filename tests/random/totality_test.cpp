// What %total says of a random family is tried by running it, and compared with what Twelf says.
#include <doctest/doctest.h>

#include "tests/random/makers/functions.h"
#include "tests/random/session.h"
#include "tests/random/trials.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

/// A seed is quick here, and few of them have any one slip.
constexpr uint32_t kFunctionSeedCount = 150;
constexpr uint32_t kComparedSeedCount = 40;
/// Of the times that a machine asks whether to go on, which it does once in many calls.
constexpr size_t kPatience = 50;

const driver::Options kChecking{.meta = meta::Options(), .code = driver::Code::Quick};

/// Whether the search ends, and gives at least one answer, and each is ground.
bool isAnswered(Session &session, const std::string &goal) {
  session.wasStopped = false;
  const std::string text = session.ask(goal, std::nullopt);
  bool isGround = !contains(text, "constraints");
  for (size_t at = 0; (at = text.find("\nOut =", at)) != std::string::npos; at += 2)
    isGround &= text.find_first_of("OX", at + 2) > text.find('\n', at + 2);
  return !session.wasStopped && !session.diagnostics.hasErrors() && isGround;
}

TEST_CASE(
    "a random family that passes %total answers ground inputs with ground outputs, and ends") {
  size_t total = 0;
  size_t rightlyRefused = 0;
  for (const uint32_t seed : seeds(kFunctionSeedCount)) {
    const RandomFunctions random = makeFunctions(seed);
    Session session(kChecking, kPatience);
    if (!session.add(random.declarations))
      continue;
    for (const RandomFunction &function : random.functions) {
      for (const std::string &reduction : function.reductions)
        session.add(reduction);
      const bool isTotal = std::ranges::any_of(
          function.totalities, [&](const std::string &each) { return session.add(each); });
      const auto failing = std::ranges::find_if_not(
          function.goals, [&](const std::string &goal) { return isAnswered(session, goal); });
      const bool fails = failing != function.goals.end();
      CHECK_MESSAGE(!(isTotal && fails), "seed ", seed, ": ", (fails ? *failing : ""), "\n",
                    random.declarations);
      total += isTotal;
      rightlyRefused += fails;
    }
  }
  // Both kinds are common, so a checker that let a slip pass would be caught.
  if (const size_t count = seeds(kFunctionSeedCount).size(); count >= kFunctionSeedCount) {
    CHECK(total > count / 2);
    CHECK(rightlyRefused > count / 4);
  }
}

TEST_CASE("Twelf gives the same verdict on each claim about a random family") {
  const std::optional<std::string> twelf = findPeer("twelf-server");
  if (!twelf)
    return;
  const Sandbox sandbox;
  std::vector<std::pair<std::string, bool>> verdicts;
  std::string commands = "set chatter 0\n";
  for (const uint32_t seed : seeds(kComparedSeedCount)) {
    Session session(kChecking);
    std::string accepted;
    const auto add = [&](const std::string &text) {
      const auto &[whole, isAccepted] =
          verdicts.emplace_back(accepted + text + '\n', session.add(text));
      accepted = isAccepted ? whole : accepted;
      sandbox.write(fmt::format("{}.elf", verdicts.size()), whole);
      commands += fmt::format("reset\nloadFile {}.elf\n", verdicts.size());
      return isAccepted;
    };
    const RandomFunctions random = makeFunctions(seed);
    if (add(random.declarations))
      for (const RandomFunction &function : random.functions) {
        std::ranges::for_each(function.reductions, add);
        std::ranges::for_each(function.totalities, add);
      }
  }
  const std::string replies = sandbox.run({*twelf}, commands + "OS.exit\n").out;
  size_t at = 0;
  const auto nextIsOk = [&] {
    at = replies.find(" %%\n", at + 1);
    REQUIRE(at != std::string::npos);
    return replies[at - 1] == 'K';
  };
  REQUIRE((nextIsOk() && nextIsOk())); // the greeting, and `set`
  for (const auto &[text, isAccepted] : verdicts) {
    REQUIRE(nextIsOk());
    const std::string &shown = text;
    CHECK_MESSAGE(nextIsOk() == isAccepted, shown);
  }
}

} // namespace
} // namespace lfc::test
