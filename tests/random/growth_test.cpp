// A random specification is built up, asked and taken back, and each answer is compared with that
// of a fresh compilation of what is then declared.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/random/makers/dice.h"
#include "tests/random/makers/specifications.h"
#include "tests/random/session.h"
#include "tests/random/trials.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

constexpr size_t kSteps = 120;

class Walk {
public:
  explicit Walk(uint32_t seed) : seed_(seed), dice_(seed), source_(makeSpecification(seed)) {
    const size_t start = fmt::formatted_size("%query * {} ", kSolutionsSought);
    for (const std::string &line : source_.lines)
      line.starts_with("%query") ? goals_.push_back(line.substr(start)) : lines_.push_back(line);
  }

  void run() {
    for (size_t step = 0; step < kSteps; ++step) {
      if (dice_.percent(5) && !added_.empty())
        takeBack();
      else if (dice_.percent(50) && next_ < lines_.size())
        addSome();
      else
        compare(dice_.pick(goals_));
    }
  }

  size_t answered = 0;
  size_t takenBack = 0;

private:
  struct Addition {
    driver::Specification::Point before;
    size_t line;
  };

  /// A line that is left out now and then gives later constants other numbers, and makes some
  /// declarations wrong.
  void addSome() {
    for (size_t count = dice_.between(1, 6); count > 0 && next_ < lines_.size(); --count, ++next_) {
      const driver::Specification::Point before = growing_.specification.point();
      if (!(takenBack > 0 && contains(lines_[next_], "<-") && dice_.percent(15)) &&
          growing_.add(lines_[next_]))
        added_.push_back({before, next_});
    }
  }

  void takeBack() {
    const size_t kept = added_.size() - dice_.between(1, std::min<size_t>(added_.size(), 12));
    growing_.specification.takeBack(added_[kept].before);
    next_ = added_[kept].line;
    added_.resize(kept);
    ++takenBack;
  }

  void compare(const std::string &goal) {
    std::string declared;
    for (const Addition &addition : added_)
      declared += lines_[addition.line] + '\n';
    Session trial({.code = driver::Code::Quick}, 2000);
    REQUIRE(trial.add(declared));
    trial.ask(goal);
    if (trial.wasStopped) // every search ends, but a few have millions of branches
      return;
    Session fresh({.code = driver::Code::Whole});
    REQUIRE(fresh.add(declared));
    const Arguments arguments = source_.hasOnlyPatterns ? Arguments::Scope : Arguments::Nothing;
    const std::vector<Solutions> expected = readTranscript(fresh.ask(goal), arguments);
    const std::vector<Solutions> actual = readTranscript(growing_.ask(goal), arguments);
    REQUIRE_MESSAGE(expected.size() == actual.size(), "seed ", seed_, ": ", goal, "\n", declared);
    if (expected.empty()) // the goal has a constant that is not declared yet
      return;
    CHECK_MESSAGE(expected[0].texts == actual[0].texts, "seed ", seed_, ": ",
                  describeDifference(goal, expected[0], actual[0]), declared);
    answered += !expected[0].texts.empty();
  }

  uint32_t seed_;
  Dice dice_;
  RandomSpecification source_;
  std::vector<std::string> lines_;
  std::vector<std::string> goals_;
  Session growing_{{}};
  std::vector<Addition> added_;
  size_t next_ = 0; // line
};

TEST_CASE("a random specification that grows and shrinks answers as a fresh one does") {
  size_t answered = 0;
  size_t takenBack = 0;
  for (const uint32_t seed : seeds()) {
    Walk walk(seed);
    walk.run();
    answered += walk.answered;
    takenBack += walk.takenBack;
  }
  if (seeds().size() >= kDefaultSeedCount) {
    CHECK(answered > 10 * seeds().size());
    CHECK(takenBack > 2 * seeds().size());
  }
}

} // namespace
} // namespace lfc::test
