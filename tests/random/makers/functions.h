// Random families that are meant to be total functions, and often have a slip that keeps them from
// it: a missing case, a call that does not descend, an output that is open or that cannot match.
#pragma once

#include <string>
#include <vector>

namespace lfc::test {

struct RandomFunction {
  std::vector<std::string> reductions; // %reduces directives, which need not hold
  std::vector<std::string> totalities; // %total directives, each in another order
  std::vector<std::string> goals;      // with ground inputs, and Out as the output
};

struct RandomFunctions {
  std::string declarations; // with %mode and %worlds
  /// Each may call itself and those before it. Two that call each other stand as one.
  std::vector<RandomFunction> functions;
};

RandomFunctions makeFunctions(uint32_t seed);

} // namespace lfc::test
