// Random well-typed LF specifications on which every search ends.
#pragma once

#include <string>
#include <vector>

namespace lfc::test {

/// How many solutions of each query are compared.
inline constexpr size_t kSolutionsSought = 6;

struct RandomSpecification {
  std::vector<std::string> lines; // a declaration or a directive each
  bool hasOnlyPatterns;           // otherwise equations may be left waiting
};

/// Its relations are p0, p1, ... They recurse only on an index of the type `fuel`, so a search ends
/// if that one is given. It has fewer queries than lfc shows errors.
RandomSpecification makeSpecification(uint32_t seed);

} // namespace lfc::test
