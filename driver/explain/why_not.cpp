// Reading a goal takes time in proportion to its size. So one search finds which goal it is, and a
// second stops there and reads it.
#include "driver/explain/why_not.h"

#include <fmt/format.h>

#include "driver/explain/note_reader.h"

namespace lfc::driver {
namespace {

using Place = SearchLog::Place;

/// In about nanoseconds: the reason for a failure is not worth more than half a second.
constexpr uint64_t kMostWork = 500'000'000;
// How much of a long list is shown.
constexpr size_t kFirstRules = 4;
constexpr size_t kLastRules = 8;
constexpr size_t kMostCandidates = 20;

/// Where a rule has matched and then failed, one of its premises is a deeper goal that did.
class DeepestFailure final : public SearchLog::Follower {
public:
  explicit DeepestFailure(const SearchLog &log) : log_(log) {}

  std::optional<uint64_t> serial; // of the first such goal

private:
  void onFailure(Place goal) override {
    if (log_[goal].rule == SearchLog::kNowhere && log_[goal].depth > depth_) {
      depth_ = log_[goal].depth;
      serial = log_[goal].serial;
    }
  }

  const SearchLog &log_;
  uint32_t depth_ = 0;
};

class Examiner final : public SearchLog::Follower {
public:
  Examiner(encode::Encoder &encoder, const source::Files &files, QuickCode &code,
           const lf::Query &query, SearchLog &log, uint64_t serial)
      : encoder_(encoder), signature_(encoder.signature()), files_(files), code_(code),
        query_(query), log_(log), notes_(signature_, query, code, log), serial_(serial) {
    log.add(notes_);
    log.add(*this);
  }

  std::string text;

private:
  void onStep(Place step) override {
    if (log_[step].serial != serial_)
      return;
    std::vector<Place> chain;
    for (Place goal = step; goal != SearchLog::kNowhere; goal = log_[goal].parent)
      chain.push_back(goal);
    const lf::Term *goal = notes_.read(step);
    text = "\n  the deepest goal that failed: " + notes_.show(goal);
    addRules({chain.rbegin(), chain.rend() - 1});
    addCandidates(goal, chain);
    code_.stop();
  }

  std::string describeRule(lf::ConstId rule) const {
    return fmt::format("{} at {}", signature_.nameOf(rule), files_.describe(signature_[rule].span));
  }

  void addRules(const std::vector<Place> &goals) {
    if (!goals.empty())
      text += "\n  the rules that led to it:";
    for (size_t at = 0; at < goals.size(); ++at) {
      if (at == kFirstRules && goals.size() > kFirstRules + kLastRules + 1) {
        at = goals.size() - kLastRules;
        text += fmt::format("\n    ({} more)", at - kFirstRules);
      }
      const Place rule = log_[goals[at]].rule;
      text += fmt::format("\n    {}, for {}",
                          log_[rule].is(SearchLog::Kind::Rule)
                              ? describeRule(log_[rule].site->constant)
                              : "the hypothesis " + notes_.nameOf(rule),
                          notes_.show(goals[at]));
    }
  }

  /// In the order of the search. `chain` goes outwards from the goal.
  void addCandidates(const lf::Term *goal, const std::vector<Place> &chain) {
    size_t count = 0;
    std::string lines;
    for (const Place outer : chain)
      for (Place step = outer; step-- > log_.startOf(outer);)
        if (log_[step].is(SearchLog::Kind::Assume) &&
            encode::searchedFamily(signature_, log_[step].site->type, {}) == goal->constant() &&
            count++ < kMostCandidates) {
          const lf::Term *type = notes_.read(step);
          const std::string hypothesis = notes_.nameOf(step) + " : " + notes_.show(type);
          lines += fmt::format("\n    the hypothesis {}: {}", hypothesis,
                               notes_.describeClash(goal, type));
        }
    for (const lf::ConstId rule : encoder_.clausesOf(goal->constant(), query_.visibleCount))
      if (count++ < kMostCandidates)
        lines += fmt::format("\n    {}: {}", describeRule(rule),
                             notes_.describeClash(goal, signature_[rule].type));
    if (count > kMostCandidates)
      lines += fmt::format("\n    ({} more)", count - kMostCandidates);
    text += count > 0 ? "\n  where each candidate clashed:" + lines
                      : fmt::format("\n  '{}' has no rule above the query, and no hypothesis there",
                                    signature_.nameOf(goal->constant()));
  }

  encode::Encoder &encoder_;
  const lf::Signature &signature_;
  const source::Files &files_;
  QuickCode &code_;
  const lf::Query &query_;
  const SearchLog &log_;
  NoteReader notes_;
  uint64_t serial_;
};

} // namespace

std::string explainFailure(encode::Encoder &encoder, const source::Files &files, QuickCode &code,
                           const lf::Query &query, Watch &watch) {
  const auto ignore = [](const encode::Solution &) { return true; };
  const auto isShort = [](uint64_t work) { return work < kMostWork; };
  SearchLog first(code.sites());
  DeepestFailure deepest(first);
  first.add(deepest);
  const bool isWhole = code.solve(query, {.skipped = UINT64_MAX}, watch, {&first, isShort},
                                  ignore) == runtime::Outcome::Exhausted;
  if (isWhole)
    first.exhaust();
  if (!deepest.serial)
    return "";

  SearchLog second(code.sites());
  Examiner examiner(encoder, files, code, query, second, *deepest.serial);
  code.solve(query, {.skipped = UINT64_MAX}, watch, {&second}, ignore);
  return examiner.text + (isWhole ? "" : "\n  only the start of this long search was looked at");
}

} // namespace lfc::driver
