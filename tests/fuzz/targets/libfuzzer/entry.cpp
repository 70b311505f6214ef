// What libFuzzer calls. The variable LFC_FUZZ_TARGET names the target.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "tests/fuzz/targets/mutations.h"
#include "tests/fuzz/targets/targets.h"

extern "C" size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t maxSize);

// The linker's marks around the counters of coverage.
extern uint8_t countersBegin[] asm("__start___sancov_cntrs");
extern uint8_t countersEnd[] asm("__stop___sancov_cntrs");

namespace {

using lfc::fuzz::Target;

/// A new input costs as much as dozens of runs, and most of what it shows comes from its mutants.
constexpr size_t kRunsForEachNewInput = 200;

const Target &chosenTarget() {
  static const Target &chosen = []() -> const Target & {
    const char *name = std::getenv("LFC_FUZZ_TARGET");
    for (const Target &target : lfc::fuzz::targets())
      if (name != nullptr && target.name == name)
        return target;
    std::cerr << "LFC_FUZZ_TARGET names no target\n";
    std::exit(2);
  }();
  return chosen;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const Target &target = chosenTarget();
  const std::string_view input(reinterpret_cast<const char *>(data), size);
  // An input that seems to have covered nothing stays out of the corpus.
  if (!target.run(input).empty() && !target.isFitParent(input))
    std::fill(+countersBegin, +countersEnd, 0);
  return 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t maxSize,
                                          unsigned seed) {
  const Target &target = chosenTarget();
  lfc::test::Dice dice(seed);
  std::string input(reinterpret_cast<const char *>(data), size);
  if (dice.below(kRunsForEachNewInput) == 0)
    input = target.generate(dice);
  else if (size == 0 || dice.percent(25))
    return LLVMFuzzerMutate(data, size, maxSize);
  else
    input = target.mutate(std::move(input), dice);
  return input.copy(reinterpret_cast<char *>(data), maxSize);
}
