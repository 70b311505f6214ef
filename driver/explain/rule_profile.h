// Counts, over many searches, the tries, successes and time of each family and rule.
#pragma once

#include <chrono>
#include <map>

#include "driver/explain/search_log.h"
#include "frontend/source/files.h"

namespace lfc::driver {

class RuleProfile final : public SearchLog::Follower {
public:
  RuleProfile(const lf::Signature &signature, const source::Files &files)
      : signature_(signature), files_(files) {}

  /// Follows a new log. Time counts from now.
  void begin(SearchLog &log);
  /// The time since the last probe does not count.
  void resume() { last_ = Clock::now(); }
  /// Keeps the counts under the names and places that their constants now have.
  void end();

  std::string table() const;

private:
  using Clock = std::chrono::steady_clock;
  using Place = SearchLog::Place;

  struct Counts {
    uint64_t tries = 0;
    uint64_t successes = 0;
    Clock::duration time{};

    void add(const Counts &other);
  };
  struct Family {
    Counts own; // its time is that of looking for a rule
    std::map<std::string, Counts> rules;

    Counts total() const;
  };

  void beforeProbe() override;
  void onStep(Place step) override;
  Counts &countsOf(Place step);

  const lf::Signature &signature_;
  const source::Files &files_;
  const SearchLog *log_ = nullptr;
  Clock::time_point last_;
  /// Of this search, by family and rule. The family's own have it twice, and hypotheses have None.
  std::map<std::pair<lf::ConstId, lf::ConstId>, Counts> recent_;
  std::map<std::string, Family> families_;
};

} // namespace lfc::driver
