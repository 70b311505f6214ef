// Random goals for the simulator's prompt, which can do what no LF query can: give a proof, share
// one with another argument or goal, have it be older than a parameter, eta-expand it, hide it in a
// redex, or leave an equation waiting on it. They also cut, negate, pass goals, and assume clauses.
#pragma once

#include <string>
#include <vector>

namespace lfc::test {

struct Call {
  std::string text;
  bool hasOnlyPatterns = true; // otherwise it may leave equations waiting
  bool assumes = false;        // tjsim refuses that
};

/// `signature` is the `.sig` of a random specification or module.
std::vector<Call> makeCalls(const std::string &signature, uint32_t seed, size_t count);

} // namespace lfc::test
