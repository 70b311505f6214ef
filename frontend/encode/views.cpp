#include "frontend/encode/views.h"

namespace lfc::encode {

void Views::moveTo(const lf::Query &query) {
  for (size_t index = query.visibleCount; index < visibleCount_ && !families_.empty(); ++index)
    if (const lf::Constant &lost = signature_[lf::ConstId(index)]; lost.isClause)
      forget(searchedFamily(signature_, lost.type, options_));
  visibleCount_ = query.visibleCount;
  moment_ = query.moment;

  std::erase_if(deterministic_, [&](lf::ConstId family) {
    if (!isDeterministic(family))
      forget(family);
    return !families_[family].predicate;
  });
}

ir::ConstId Views::predicateOf(lf::ConstId family) {
  const auto [entry, isFirst] = families_.try_emplace(family);
  Family &state = entry->second;
  if (user_ != lf::ConstId::None && (state.users.empty() || state.users.back() != user_))
    state.users.push_back(user_);
  if (!state.predicate) {
    state.predicate = isFirst ? symbols_.predicate(family) : symbols_.hiddenPredicate(family);
    tasks_.push_back({family, *state.predicate});
    if (isDeterministic(family))
      deterministic_.push_back(family);
  }
  return *state.predicate;
}

std::optional<Views::Task> Views::nextTask() {
  user_ = lf::ConstId::None;
  if (tasks_.empty())
    return std::nullopt;
  const Task task = tasks_.front();
  tasks_.pop_front();
  user_ = task.family;
  return task;
}

void Views::forget(lf::ConstId family) {
  for (std::vector<lf::ConstId> stale = {family}; !stale.empty();) {
    const auto entry = families_.find(stale.back());
    stale.pop_back();
    if (entry == families_.end())
      continue;
    Family &state = entry->second;
    state.predicate.reset();
    stale.insert(stale.end(), state.users.begin(), state.users.end());
    state.users.clear();
  }
}

} // namespace lfc::encode
