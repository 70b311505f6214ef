// Random goals for the simulator's prompt, which can do what no LF query can: give a proof, share
// one with another argument or goal, or have it be older than a parameter.
#pragma once

#include <string>
#include <vector>

namespace lfc::test {

/// `signature` is the `.sig` of a RandomSpecification.
std::vector<std::string> makeCalls(const std::string &signature, uint32_t seed, size_t count);

} // namespace lfc::test
