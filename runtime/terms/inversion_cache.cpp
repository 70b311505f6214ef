#include "runtime/terms/inversion_cache.h"

namespace lfc::runtime {

void InversionCache::select(Level level, Cells atoms) {
  entries_.resize(kEntryCount);
  forgetUndone();
  const auto isSelected = [&](const RecentPattern &pattern) {
    return pattern.stamp != 0 && pattern.level == level &&
           std::equal(atoms.begin(), atoms.end(), pattern.atoms.begin(), pattern.atoms.end());
  };
  auto *const found = std::find_if(recent_.begin(), recent_.end() - 1, isSelected);
  if (!isSelected(*found)) {
    found->stamp = ++lastStamp_;
    found->level = level;
    found->atoms.assign(atoms.begin(), atoms.end());
  }
  stamp_ = found->stamp;
  std::rotate(recent_.begin(), found, found + 1);
}

void InversionCache::forgetUndone() {
  constexpr size_t kLongestLog = 64 * kEntryCount;
  const Address lowest = heap_.takeLowestDrop();
  for (; !log_.empty() && log_.back().heapTop > lowest; log_.pop_back())
    entries_[log_.back().node % kEntryCount].stamp = 0;
  if (log_.size() > kLongestLog) {
    log_.clear();
    recent_ = {};
  }
}

} // namespace lfc::runtime
