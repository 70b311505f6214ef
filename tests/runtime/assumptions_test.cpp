// The index of assumptions: what it finds, and what that costs.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/runtime/harness.h"

namespace lfc::test {
namespace {

const auto &assumingBuilds() {
  static const auto builds = buildsOf("assuming");
  return builds;
}

} // namespace

TEST_CASE("assumptions are found newest first, whatever their keys") {
  const std::pair<const char *, const char *> cases[] = {
      {"mixed a N", "N = 9 | N = 11 | N = 6 | N = 4 | N = 2 | N = 1"},
      {"mixed b N", "N = 10 | N = 8 | N = 6 | N = 3 | N = 2"},
      {"mixed (f a b) N", "N = 6 | N = 5 | N = 2"},
      {R"(mixed ((x\ f x a) b) N)", "N = 7 | N = 6 | N = 2"},
      {R"(mixed (lam x\ x) N)", "N = 6 | N = 2 | N = 0"},
      {"mixed (f X a) 7", "X = b"},
      {"mixed X 3", "X = b"},
      {"nested b N", "N = 59 | N = 55 | N = 53 | N = 39 | N = 35 | N = 33"},
      {"cutting a N", "N = 5 | N = 1"},
      {"cutting b N", "no"},
      {"late N", "N = 5 | N = 4 | N = 5 | N = 4 | N = 1"},
      {"reentered N", "N = 56 | N = 36 | N = 16"},
      {"replaced N", "N = 0 | N = 2 | N = 1"},
      {"functions N", "N = 4 | N = 2 | N = 1"},
  };
  for (const auto &build : assumingBuilds()) {
    for (const size_t threshold : {size_t(0), size_t(1) << 20}) {
      Harness harness(build.second, {.collectionThreshold = threshold});
      for (const auto &one : cases) {
        INFO(build.first, ": ", std::string(one.first));
        CHECK(harness.answers(one.first) == one.second);
      }
    }
  }
}

TEST_CASE("a query's assumptions and the module's take turns") {
  Harness harness(assumingBuilds().front().second);
  CHECK(harness.answers(R"(p a 20 => p b 21 => (pi x\ p x 22) => p (f a a) 23 => mixed b N)") ==
        "N = 10 | N = 8 | N = 6 | N = 3 | N = 2 | N = 22 | N = 21");
}

TEST_CASE("the work of a lookup does not grow with the number of assumptions") {
  for (const auto &build : assumingBuilds()) {
    for (const char *goal :
         {"eigenvariables {0} nil", "alternating {0} nil", "integers {0} {0}", "inside {0} {0}",
          "unrelated {0} {0}", "pairs {0} {0}", "redexes {0} {0}"}) {
      INFO(build.first, ": ", std::string(goal));
      const auto steps = [&](int size) {
        return workOf(build.second, fmt::format(fmt::runtime(goal), size)).steps;
      };
      CHECK(steps(3000) < 11 * steps(300));
    }
  }
}

TEST_CASE("no choice point is left behind the last match") {
  for (const auto &build : assumingBuilds()) {
    INFO(build.first);
    // Each of the two loops makes one at every step.
    CHECK(workOf(build.second, "integers 500 500").choicePoints < 1010);
    Harness harness(build.second, {.memoryLimit = 1 << 20});
    CHECK(harness.answers("loop 100000") == "yes");
  }
}

} // namespace lfc::test
