// Turns the probes of a search into its story: goals, rules, successes and failures.
//
// The log has a step for each note of the machine. Nothing reports a failure: it shows when the
// next probe's note goes back. A goal that has succeeded and cannot be retried leaves no steps.
#pragma once

#include <vector>

#include "frontend/encode/probes.h"
#include "runtime/growth.h"

namespace lfc::driver {

class SearchLog final : public runtime::Prober {
public:
  using Kind = encode::ProbeSite::Kind;
  /// Of a step, and of the machine's note for it.
  using Place = uint32_t;
  static constexpr Place kNowhere = UINT32_MAX;

  struct Step {
    const encode::ProbeSite *site;
    uint64_t serial;     // counts all steps of the search
    Place goal;          // the innermost that is open after it
    uint32_t hypotheses; // how many are in force

    // Of a goal.
    Place parent = kNowhere;
    Place rule = kNowhere; // the latest that has matched it, or hypothesis
    uint32_t depth = 0;    // from 1
    size_t choicePoints = 0;

    bool is(Kind kind) const { return site->kind == kind; }
    bool isBinder() const { return site->kind >= Kind::Parameter; }
  };

  class Follower {
  public:
    virtual ~Follower() = default;
    /// Before whatever else a probe gives rise to.
    virtual void beforeProbe() {}
    /// Of an open goal, from the innermost outwards.
    virtual void onFailure(Place /*goal*/) {}
    /// The search has gone back to the last step, which is a goal.
    virtual void onBacktrack() {}
    /// The last step is new. For a success, the goal before it is still there.
    virtual void onStep(Place /*step*/) {}
  };

  explicit SearchLog(const encode::ProbeSites &sites) : sites_(sites) {}

  void add(Follower &follower) { followers_.push_back(&follower); }
  /// There are no more solutions.
  void exhaust() { failFrom(0); }

  const Step &operator[](Place place) const { return steps_[place]; }
  Place size() const { return steps_.size(); }
  /// Before the step at `place`, or else after the last.
  Place openGoal(Place place) const { return place == 0 ? kNowhere : steps_[place - 1].goal; }
  Place openGoal() const { return openGoal(size()); }
  /// The first of the parameters and hypotheses that stand before a goal.
  Place startOf(Place goal) const;

private:
  uint32_t onProbe(const Event &event) override;
  void failFrom(Place place);
  void append(const Event &event);

  const encode::ProbeSites &sites_;
  std::vector<Step> steps_;
  uint64_t count_ = 0;
  std::vector<Follower *> followers_;
};

} // namespace lfc::driver
