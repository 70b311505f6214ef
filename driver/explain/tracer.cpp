#include "driver/explain/tracer.h"

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

namespace lfc::driver {
namespace {

/// A deeper line has its depth in place of more spaces.
constexpr uint32_t kMostIndented = 40;

} // namespace

bool Tracer::isShown(Place goal) const {
  const lf::ConstId family = log_[goal].site->constant;
  const auto isOfFamily = [&](const std::string &name) {
    const lf::ConstId id = signature_.find(name);
    return name == signature_.nameOf(family) ||
           (id != lf::ConstId::None && !signature_[id].isFamily && signature_[id].family == family);
  };
  return !watch_.wasInterrupted() && log_[goal].depth <= trace_.depth &&
         (trace_.families.empty() || llvm::any_of(trace_.families, isOfFamily));
}

void Tracer::write(Place goal, std::string_view word, const std::string &text) {
  const uint32_t depth = log_[goal].depth;
  watch_.pause();
  listener_.onTrace(fmt::format("{:{}}{}{} {}", "", 2 * (std::min(depth, kMostIndented) - 1),
                                depth > kMostIndented ? fmt::format("[{}] ", depth) : "", word,
                                text));
}

void Tracer::onFailure(Place goal) {
  if (isShown(goal))
    write(goal, "failure", goals_[goal]);
}

void Tracer::onBacktrack() {
  if (const Place goal = log_.openGoal(); isShown(goal))
    write(goal, "backtrack", goals_[goal]);
}

void Tracer::onStep(Place step) {
  const Place goal = log_[step].is(SearchLog::Kind::Goal) ? step : log_.openGoal(step);
  if (goal == SearchLog::kNowhere || log_[step].isBinder() || !isShown(goal))
    return;
  if (goal == step)
    introduce(goal);
  else if (log_[step].is(SearchLog::Kind::Success))
    write(goal, "success", notes_.show(goal));
  else
    write(goal, "try", notes_.nameOf(step));
}

void Tracer::introduce(Place goal) {
  for (Place step = log_.startOf(goal); step < goal; ++step)
    if (log_[step].is(SearchLog::Kind::Parameter))
      write(goal, "parameter", notes_.nameOf(step));
    else if (log_[step].is(SearchLog::Kind::Assume))
      write(goal, "assume", notes_.nameOf(step) + " : " + notes_.show(step));
  goals_.resize(goal);
  write(goal, "goal", goals_.emplace_back(notes_.show(goal)));
}

} // namespace lfc::driver
