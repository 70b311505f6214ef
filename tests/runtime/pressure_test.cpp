// Neither a collection at any call nor any memory limit may change an answer.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <random>

#include "tests/runtime/harness.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

const auto &pressureBuilds() {
  static const auto builds = buildsOf("pressure");
  return builds;
}

const abi::Module &pressureModule() { return pressureBuilds().front().second; }

/// A predicate of pressure.mod, and a size at which it needs somewhat more than the least limit.
struct Filler {
  const char *name;
  int size;
};

constexpr Filler kFillers[] = {{"strings", 8000}, {"trailed", 7000},        {"chosen", 4500},
                               {"assumed", 3500}, {"assumedAsTerms", 3500}, {"bound", 2000},
                               {"waiting", 3500}, {"reread", 130},          {"streamed", 150}};

std::string goalOf(const Filler &filler, int size) {
  return fmt::format("{} {} R", filler.name, size);
}

std::string summaryOf(int size) { return fmt::format(R"(R = "w{}..w1")", size); }

bool isOutOfMemory(const std::string &answers) {
  return answers.starts_with("error: out of memory: ");
}

} // namespace

TEST_CASE("a collection at any call changes no answer") {
  for (const auto &build : pressureBuilds()) {
    for (const uint32_t period : {1, 7}) {
      Harness harness(build.second, {.memoryLimit = kMebibyte, .collectEvery = period});
      for (const Filler &filler : kFillers) {
        INFO(build.first, ": ", std::string(filler.name), ", every ", period);
        CHECK(harness.answers(goalOf(filler, 9)) == summaryOf(9));
        const runtime::Progress progress = harness.machine().progress();
        CHECK(progress.collections == progress.calls / period);
      }
    }
  }
}

TEST_CASE("under any limit a query gives its answer or runs out of memory, and the next one runs") {
  std::mt19937 random(1);
  for (const Filler &filler : kFillers) {
    // Bisects at random, so that the limits crowd round the least that is enough.
    size_t tooSmall = kMebibyte;
    size_t enough = 3 * kMebibyte;
    for (int round = 0; round < 6; ++round) {
      const size_t third = (enough - tooSmall) / 3;
      const size_t limit = round == 0   ? tooSmall
                           : round == 1 ? enough
                                        : tooSmall + third + random() % third;
      INFO(std::string(filler.name), " in ", limit, " bytes");
      Harness harness(pressureModule(), {.memoryLimit = limit});
      const std::string answers = harness.answers(goalOf(filler, filler.size));
      const bool mustAnswer = round == 1 || (round > 1 && !isOutOfMemory(answers));
      CHECK_MESSAGE((mustAnswer ? answers == summaryOf(filler.size) : isOutOfMemory(answers)),
                    answers);
      (mustAnswer ? enough : tooSmall) = limit;
      CHECK(harness.answers(goalOf(filler, 5)) == summaryOf(5));
    }
  }
}

TEST_CASE("near the limit, trying the waiting equations again does not cause the next collection") {
  for (const int size : {2500, 3000, 3500}) {
    Harness harness(pressureModule(), {.memoryLimit = kMebibyte});
    const std::string answers = harness.answers(fmt::format("waiting {} R", size));
    CHECK((answers == summaryOf(size) || isOutOfMemory(answers)));
    CHECK(harness.machine().progress().collections < 100);
  }
}

TEST_CASE("a variable is printed under one name, which no other has, across collections") {
  Harness harness(pressureModule(), {.collectEvery = 1});
  CHECK(harness.answers(R"(sigma S\ sigma T\ (idle 3, sigma X\ (term_to_string (X : i) S, idle 3,
                                                               term_to_string X T, S = T)))") ==
        "yes");
  CHECK(harness.answers("distinct 30 nil") == "yes");
}

TEST_CASE("an anonymous variable that backtracking unbinds keeps its name across collections") {
  Harness harness(pressureModule(), {.collectEvery = 1});
  CHECK(harness.answers("either _ X, idle 3") == "X = b | X = _");
}

TEST_CASE("large strings and streams that are garbage neither pass the limit nor exhaust it") {
  Harness harness(pressureModule(), {.memoryLimit = kMebibyte});
  for (const std::string loop : {"slices", "joins", "prints", "opens"}) {
    INFO(loop);
    harness.ask(fmt::format(R"(sigma S\ (doubled 16 "ab" S, {} 40 S))", loop));
    REQUIRE(harness.machine().next() == runtime::Outcome::Solution);
    const runtime::Progress progress = harness.machine().progress();
    CHECK(progress.bytesInUse <= kMebibyte);
    CHECK(progress.collections >= 5); // 40 times 128 KiB have been made
  }
}

TEST_CASE("a text that is longer than the limit is not cut short") {
  const Sandbox box;
  box.write("line", '"' + std::string(kMebibyte, 'x') + "\".\n");
  box.write("lines", "1" + std::string(kMebibyte, '\n') + "+ 1.\n");
  Harness harness(pressureModule(), {.memoryLimit = kMebibyte});
  const auto reading = [&](const char *file, const char *goal) {
    return harness.answers(
        fmt::format(R"(sigma In\ sigma X\ (open_in "{}" In, {}))", box.path(file), goal));
  };
  CHECK(isOutOfMemory(reading("line", "input_line In X")));
  CHECK(isOutOfMemory(reading("line", "input In 2000000000 X")));
  CHECK(isOutOfMemory(reading("line", "readterm In (X : string)")));
  CHECK(isOutOfMemory(reading("lines", "readterm In (X : int)")));
}

TEST_CASE("LFC_COLLECT_EVERY reaches the machine of each program") {
  const Sandbox box;
  const std::vector<std::string> run = {"lfc", "--memory=4", sourcePath("examples/sort.elf"),
                                        "--run", "--verify"};
  const ProcessResult usual = box.run(run, "", {"LFC_COLLECT_EVERY="});
  REQUIRE(contains(usual.out, "Solution 1"));
  CHECK(box.run(run, "", {"LFC_COLLECT_EVERY=1"}).out == usual.out);
  for (const auto &command : {run, {"lfsim", "-b", "-s", "true."}}) {
    const ProcessResult refused = box.run(command, "", {"LFC_COLLECT_EVERY=often"});
    CHECK(refused.status == 1);
    CHECK(contains(refused.err, "LFC_COLLECT_EVERY must be a number of calls"));
  }
}

} // namespace lfc::test
