// Edit distance, in which swapping two neighbours is one slip.
#include "frontend/source/spelling.h"

#include <algorithm>
#include <array>

namespace lfc::source {
namespace {

/// A comparison takes the product of the lengths, for every known name.
constexpr size_t kLongestCompared = 80;

size_t editDistance(std::string_view a, std::string_view b) {
  std::array<std::array<size_t, kLongestCompared + 1>, 3> rows{};
  for (size_t i = 0; i <= a.size(); ++i) {
    auto &row = rows[i % 3];
    const auto &above = rows[(i + 2) % 3];
    const auto &twoAbove = rows[(i + 1) % 3];
    for (size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        row[j] = i + j;
        continue;
      }
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], twoAbove[j - 2] + 1);
    }
  }
  return rows[a.size() % 3][b.size()];
}

} // namespace

NearestName::NearestName(std::string_view misspelt)
    : misspelt_(misspelt), distanceToBeat_(std::min<size_t>((misspelt.size() + 1) / 3, 3) + 1) {}

void NearestName::consider(std::string_view candidate) {
  const size_t longer = std::max(candidate.size(), misspelt_.size());
  const size_t shorter = std::min(candidate.size(), misspelt_.size());
  if (longer > kLongestCompared || longer - shorter >= distanceToBeat_ || candidate == misspelt_)
    return;
  if (const size_t distance = editDistance(misspelt_, candidate); distance < distanceToBeat_) {
    distanceToBeat_ = distance;
    best_ = candidate;
  }
}

std::string NearestName::suggestion() const {
  return best_.empty() ? "" : "; did you mean '" + std::string(best_) + "'?";
}

} // namespace lfc::source
