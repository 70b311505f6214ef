#include "driver/explain/search_log.h"

namespace lfc::driver {

SearchLog::Place SearchLog::startOf(Place goal) const {
  while (steps_[goal - 1].isBinder())
    --goal;
  return goal;
}

uint32_t SearchLog::onProbe(const Event &event) {
  for (Follower *follower : followers_)
    follower->beforeProbe();
  if (event.note < size()) {
    failFrom(event.note);
    for (Follower *follower : followers_)
      follower->onBacktrack();
  }
  const Place goal = openGoal();
  append(event);
  for (Follower *follower : followers_)
    follower->onStep(event.note);
  if (steps_.back().is(Kind::Success) && event.choicePoints <= steps_[goal].choicePoints)
    steps_.resize(startOf(goal));
  return size();
}

void SearchLog::failFrom(Place place) {
  for (Place goal = openGoal(); goal != kNowhere && goal >= place; goal = steps_[goal].parent)
    for (Follower *follower : followers_)
      follower->onFailure(goal);
  steps_.resize(place);
}

void SearchLog::append(const Event &event) {
  const Place open = openGoal();
  const Place scope = size() > 0 && steps_.back().isBinder() ? size() - 1 : open;
  Step step{&sites_[event.tag], count_++, open, scope == kNowhere ? 0 : steps_[scope].hypotheses};
  switch (step.site->kind) {
  case Kind::Goal:
    step.goal = size();
    step.parent = open;
    step.depth = open == kNowhere ? 1 : steps_[open].depth + 1;
    step.choicePoints = event.choicePoints;
    break;
  case Kind::Rule:
  case Kind::Hypothesis: steps_[open].rule = size(); break;
  case Kind::Success: step.goal = steps_[open].parent; break;
  case Kind::Assume: ++step.hypotheses; break;
  default: break;
  }
  steps_.push_back(step);
}

} // namespace lfc::driver
