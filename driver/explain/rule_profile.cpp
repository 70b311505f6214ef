#include "driver/explain/rule_profile.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

namespace lfc::driver {
namespace {

using StepKind = SearchLog::Kind;

template <class Value, class TimeOf>
std::vector<std::pair<std::string, Value>> slowestFirst(const std::map<std::string, Value> &rows,
                                                        TimeOf timeOf) {
  std::vector<std::pair<std::string, Value>> sorted(rows.begin(), rows.end());
  std::ranges::stable_sort(sorted, std::greater(),
                           [&](const auto &row) { return timeOf(row.second); });
  return sorted;
}

} // namespace

void RuleProfile::Counts::add(const Counts &other) {
  *this = {tries + other.tries, successes + other.successes, time + other.time};
}

RuleProfile::Counts RuleProfile::Family::total() const {
  Counts sum = own;
  for (const auto &[name, rule] : rules)
    sum.time += rule.time;
  return sum;
}

void RuleProfile::begin(SearchLog &log) {
  log_ = &log;
  log.add(*this);
  resume();
}

RuleProfile::Counts &RuleProfile::countsOf(Place step) {
  const SearchLog &log = *log_;
  return recent_[{log[log[step].goal].site->constant, log[step].site->constant}];
}

void RuleProfile::beforeProbe() {
  const Clock::time_point now = Clock::now();
  const Clock::duration passed = now - std::exchange(last_, now);
  if (const Place goal = log_->openGoal(); goal != SearchLog::kNowhere) {
    const Place rule = (*log_)[goal].rule;
    countsOf(rule == SearchLog::kNowhere ? goal : rule).time += passed;
  }
}

void RuleProfile::onStep(Place step) {
  const SearchLog &log = *log_;
  if (log[step].is(StepKind::Goal) || log[step].is(StepKind::Rule) ||
      log[step].is(StepKind::Hypothesis)) {
    ++countsOf(step).tries;
  } else if (log[step].is(StepKind::Success)) {
    const Place goal = log.openGoal(step);
    ++countsOf(goal).successes;
    ++countsOf(log[goal].rule).successes;
  }
}

void RuleProfile::end() {
  const auto describe = [&](lf::ConstId id) {
    return fmt::format("{} at {}", signature_.nameOf(id), files_.describe(signature_[id].span));
  };
  for (const auto &[key, counts] : std::exchange(recent_, {})) {
    const auto [familyId, rule] = key;
    Family &family = families_[describe(familyId)];
    (rule == familyId ? family.own
                      : family.rules[rule == lf::ConstId::None ? "(hypotheses)" : describe(rule)])
        .add(counts);
  }
}

std::string RuleProfile::table() const {
  std::string text = fmt::format("{:>12} {:>12} {:>12}  family, and its rules\n", "tries",
                                 "successes", "time (ms)");
  const auto addRow = [&](const Counts &counts, std::string_view indent, const std::string &name) {
    text +=
        fmt::format("{:>12} {:>12} {:>12.3f}  {}{}\n", counts.tries, counts.successes,
                    std::chrono::duration<double, std::milli>(counts.time).count(), indent, name);
  };
  for (const auto &[name, family] :
       slowestFirst(families_, [](const Family &each) { return each.total().time; })) {
    addRow(family.total(), "", name);
    for (const auto &[rule, counts] :
         slowestFirst(family.rules, [](const Counts &each) { return each.time; }))
      addRow(counts, "  ", rule);
  }
  return text;
}

} // namespace lfc::driver
