// A hash table that only grows.
#include "frontend/lf/memo.h"

namespace lfc::lf {

Memo::Entry &Memo::slot(const Term *term, uintptr_t situation) const {
  const uint64_t hash = mixHash(mixHash(0, reinterpret_cast<uintptr_t>(term)), situation);
  for (size_t position = hash >> 32;; ++position) {
    Entry &entry = entries_[position & (capacity_ - 1)];
    if (!entry.term || (entry.term == term && entry.situation == situation))
      return entry;
  }
}

bool Memo::add(const Term *term, uintptr_t situation, const Term *result) {
  if (size_ >= capacity_ / 4 * 3) {
    const uint32_t oldCapacity = std::exchange(capacity_, std::max(2 * capacity_, 32U));
    const auto old = std::exchange(entries_, std::make_unique<Entry[]>(capacity_));
    for (const Entry &entry : llvm::ArrayRef(old.get(), oldCapacity))
      if (entry.term)
        slot(entry.term, entry.situation) = entry;
  }
  Entry &entry = slot(term, situation);
  if (entry.term)
    return false;
  entry = {term, situation, result};
  ++size_;
  return true;
}

} // namespace lfc::lf
