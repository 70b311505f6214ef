#include "tests/random/trials.h"

#include <sstream>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "ir/pipeline.h"

namespace lfc::test {

std::vector<uint32_t> seeds(uint32_t defaultCount) {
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

std::vector<std::string> optimiserFlags() {
  std::vector<std::string> flags = {"-O2"};
  for (const ir::PassInfo &pass : ir::listPasses())
    flags.push_back(fmt::format("--disable={}", pass.name));
  return flags;
}

std::vector<std::string> tjsimFlags(uint32_t seed) {
  std::vector<std::string> flags = optimiserFlags();
  flags[0] = "-O0";
  return {"-O2", flags[seed % flags.size()]};
}

std::string describeDifference(const std::string &goal, const Solutions &expected,
                               const Solutions &actual) {
  const auto show = [](const Solutions &solutions) {
    return fmt::format("{}:\n  {}\n{}", solutions.hasConstraints ? ", with constraints" : "",
                       fmt::join(solutions.texts, "\n  "), solutions.error);
  };
  return fmt::format("{}\nexpected{}found{}", goal, show(expected), show(actual));
}

} // namespace lfc::test
