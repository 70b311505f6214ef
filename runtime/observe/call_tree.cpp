#include "runtime/observe/call_tree.h"

#include <algorithm>

namespace lfc::runtime {
namespace {

/// Many routines that call each other have exponentially many chains. Past this many, new work is
/// put down to the first chain of its routine.
constexpr size_t kMostChains = 1 << 20;

} // namespace

CallTree::Chain CallTree::call(Chain from, abi::Label site, uint32_t routine) {
  const uint64_t key = uint64_t{site} << 32 | routine;
  const auto placeOfKey = [&] {
    return std::ranges::lower_bound(links_[from].steps, key, {}, &Step::key);
  };
  auto step = placeOfKey();
  if (step == links_[from].steps.end() || step->key != key) {
    const Chain to = extend(from, site, routine);
    step = links_[from].steps.insert(placeOfKey(), {key, to});
  }
  ++step->calls;
  return step->to;
}

CallTree::Chain CallTree::extend(Chain from, abi::Label site, uint32_t routine) {
  for (Chain link = from; link != kRoot; link = links_[link].parent)
    if (links_[link].routine == routine)
      return link;
  const auto [first, isNew] = firstChains_.try_emplace(routine, links_.size());
  if (!isNew && links_.size() >= kMostChains)
    return first->second;
  links_.push_back({from, site, routine});
  return links_.size() - 1;
}

std::map<CallTree::Arc, CallTree::Traffic> CallTree::arcs() const {
  std::map<Arc, Traffic> arcs;
  std::vector<Cost> totals(links_.size());
  for (size_t chain = links_.size(); chain-- > 0;) {
    const Link &link = links_[chain];
    for (const Step &step : link.steps)
      arcs[{link.routine, abi::Label(step.key >> 32), uint32_t(step.key)}].calls += step.calls;
    if (chain == kRoot)
      break;
    totals[chain] += link.own;
    totals[link.parent] += totals[chain];
    arcs[{routineOf(link.parent), link.site, link.routine}].inclusive += totals[chain];
  }
  return arcs;
}

} // namespace lfc::runtime
