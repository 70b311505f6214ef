// Random well-typed lambda Prolog modules on which every search ends.
#pragma once

#include <string>

namespace lfc::test {

/// The module `spec`. Besides its relations it has `once G`, `run G`, and `hook X`, which has no
/// clauses and which it never calls.
struct RandomModule {
  std::string signature;
  std::string clauses;
  bool hasOnlyPatterns; // otherwise equations may be left waiting
};

RandomModule makeModule(uint32_t seed);

} // namespace lfc::test
