#include "runtime/engine/assumptions.h"

namespace lfc::runtime {
namespace {

/// So few candidates are quicker compared than looked up.
constexpr size_t kFewCandidates = 3;

/// How many that do not match are passed over to show that a match is the last. A call that cuts
/// after its first answer must not pay for a long search.
constexpr uint32_t kLongestLookAhead = 64;

/// How many empty buckets a column may always keep for keys that come back.
constexpr size_t kSpareBuckets = 1 << 14;

bool agrees(Cells keys, CallKeys &call) {
  for (uint32_t place = 0; place < keys.size(); ++place)
    if (keys[place] != kAnyKey && call[place] != keys[place] && call[place] != kAnyKey)
      return false;
  return true;
}

std::span<const uint32_t> positionsBelow(const std::vector<uint32_t> &positions, uint32_t end) {
  if (positions.empty() || positions.back() < end)
    return positions;
  return {positions.begin(), std::lower_bound(positions.begin(), positions.end(), end)};
}

} // namespace

void Assumptions::push(const Assumption &assumption) {
  ++work_;
  stack_.push_back(assumption);
  keyCount_ = std::max(keyCount_, uint32_t(assumption.keys.size()));
}

void Assumptions::pop() {
  for (Column &column : columns_) {
    if (column.homes.size() == stack_.size()) {
      column.buckets[column.homes.back()].pop_back();
      column.homes.pop_back();
    }
  }
  stack_.pop_back();
}

Assumptions::Match Assumptions::find(Cell predicate, CallKeys &call, uint32_t depth) {
  auto end = stack_.end();
  if (stack_.back().depth >= depth)
    end = std::partition_point(stack_.begin(), end,
                               [&](const Assumption &each) { return each.depth < depth; });

  const Assumption *newest = nullptr;
  uint32_t misses = 0;
  for (Candidates rest = select(call, uint32_t(end - stack_.begin())); rest.size() > 0;) {
    ++work_;
    const Assumption &next = stack_[rest.take()];
    if ((newest != nullptr && newest->depth == next.depth) ||
        (next.predicate != kAnyKey && next.predicate != predicate))
      continue;
    if (newest == nullptr) {
      // To compare the keys of the last candidate would only do its work twice.
      newest = rest.size() == 0 || agrees(next.keys, call) ? &next : nullptr;
    } else if (agrees(next.keys, call) || ++misses > kLongestLookAhead) {
      return {newest, true};
    }
  }
  return {newest, false};
}

Assumptions::Candidates Assumptions::select(CallKeys &call, uint32_t end) {
  Candidates fewest{end};
  for (uint32_t place = 0; place < keyCount_ && fewest.size() > kFewCandidates; ++place) {
    const Cell key = call[place];
    if (key == kAnyKey)
      continue;
    const Column &column = columnAt(place);
    Candidates these{.open = positionsBelow(column.buckets.front(), end)};
    if (const Cell *const bucket = column.bucketOf.find(key.bits()))
      these.keyed = positionsBelow(column.buckets[bucket->value()], end);
    if (these.size() < fewest.size())
      fewest = these;
  }
  return fewest;
}

Assumptions::Column &Assumptions::columnAt(uint32_t place) {
  if (columns_.size() <= place)
    columns_.resize(place + 1);
  Column &column = columns_[place];
  if (column.homes.size() == stack_.size())
    return column;
  if (column.buckets.size() > 2 * stack_.size() + kSpareBuckets)
    column = {};
  for (auto at = uint32_t(column.homes.size()); at < stack_.size(); ++at) {
    ++work_;
    const Cells keys = stack_[at].keys;
    uint32_t home = 0;
    if (place < keys.size() && keys[place] != kAnyKey) {
      if (column.bucketOf.insert(keys[place].bits(), Cell::integer(int32_t(column.buckets.size()))))
        column.buckets.emplace_back();
      home = column.bucketOf.find(keys[place].bits())->value();
    }
    column.buckets[home].push_back(at);
    column.homes.push_back(home);
  }
  return column;
}

uint32_t Assumptions::Candidates::take() {
  if (end > 0)
    return --end;
  std::span<const uint32_t> &from =
      open.empty() || (!keyed.empty() && keyed.back() > open.back()) ? keyed : open;
  const uint32_t position = from.back();
  from = from.first(from.size() - 1);
  return position;
}

} // namespace lfc::runtime
