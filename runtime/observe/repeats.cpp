#include "runtime/observe/repeats.h"

#include <algorithm>
#include <map>

namespace lfc::runtime {
namespace {

constexpr size_t kMostFrames = 10'000; // a loop shows in the newest, and there may be millions
constexpr size_t kLeastRepeats = 16;   // fewer waiting frames are an ordinary recursion
constexpr size_t kRarest = 50;         // a clause that is commoner than one in so many counts

/// Adds those that are common among `places`, and not yet in `found`.
void addCommon(const Program &program, const std::vector<const Op *> &places, size_t least,
               std::vector<std::string> &found) {
  std::map<const Op *, size_t> byPlace;
  for (const Op *place : places)
    ++byPlace[place];
  std::map<std::string, size_t> byClause;
  for (const auto &[place, count] : byPlace)
    byClause[program.clauseOf(place)] += count;
  std::vector<std::pair<std::string, size_t>> counts(byClause.begin(), byClause.end());
  std::ranges::stable_sort(counts, std::greater(), &std::pair<std::string, size_t>::second);
  for (const auto &[clause, count] : counts)
    if (!clause.empty() && count >= std::max(least, places.size() / kRarest) &&
        std::ranges::count(found, clause) == 0)
      found.push_back(clause);
}

} // namespace

std::vector<std::string> Repeats::clauses(const State &state) const {
  std::vector<const Op *> waiting;
  for (const Frame *frame = state.control.frame;
       frame != frame->caller && waiting.size() < kMostFrames; frame = frame->caller)
    if (state.program.holds(frame->continuation))
      waiting.push_back(frame->continuation - 1);
  std::vector<std::string> found;
  addCommon(state.program, waiting, kLeastRepeats, found);
  const auto sampled = std::min<ptrdiff_t>(count_, samples_.size());
  addCommon(state.program, {samples_.begin(), samples_.begin() + sampled}, 2, found);
  return found;
}

} // namespace lfc::runtime
