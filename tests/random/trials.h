// What the random tests share. The optimiser must not change an answer, or the order of answers,
// and the judge is the code of -O0. LFC_RANDOM_SEEDS=FIRST-LAST runs other seeds, or more of them.
#pragma once

#include <string>
#include <vector>

#include "tests/random/transcripts.h"

namespace lfc::test {

inline constexpr uint32_t kDefaultSeedCount = 10;
inline constexpr uint32_t kPeerSeedCount = 3; // the peers are slow to start

std::vector<uint32_t> seeds(uint32_t defaultCount = kDefaultSeedCount);

/// Everything on, and then each pass off in turn.
std::vector<std::string> optimiserFlags();

/// tjsim is slow to start, so it gets -O2 and one other flag, at which the seeds take turns.
std::vector<std::string> tjsimFlags(uint32_t seed);

std::string describeDifference(const std::string &goal, const Solutions &expected,
                               const Solutions &actual);

} // namespace lfc::test
