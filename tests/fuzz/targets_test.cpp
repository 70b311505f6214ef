#include <doctest/doctest.h>

#include "tests/fuzz/targets/targets.h"

namespace lfc::test {
namespace {

// Fuzzing finds little behind a target that refuses all it is given.
TEST_CASE("each fuzz target takes many generated inputs all the way, and refuses many mutants") {
  constexpr int kInputs = 20;
  for (const fuzz::Target &target : fuzz::targets()) {
    Dice dice(1);
    int accepted = 0;
    int refused = 0;
    for (int count = 0; count < kInputs; ++count) {
      const std::string input = target.generate(dice);
      accepted += target.run(input).empty();
      refused += !target.run(target.mutate(input, dice)).empty();
    }
    const std::string name(target.name);
    CHECK_MESSAGE(accepted >= kInputs / 4, name);
    CHECK_MESSAGE(refused >= kInputs / 4, name);
  }
}

} // namespace
} // namespace lfc::test
