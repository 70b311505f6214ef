// A table keyed by terms, for walks that must meet a shared term only once.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "ir/term.h"

namespace lfc::ir {

template <class Value> class TermMap {
public:
  const Value *find(const Term *key) const {
    if (entries_.empty())
      return nullptr;
    const Entry &entry = entries_[placeOf(key)];
    return entry.first == nullptr ? nullptr : &entry.second;
  }

  /// The reference lasts until the next key is added.
  Value &operator[](const Term *key) {
    if (count_ * 2 >= entries_.size())
      grow();
    Entry &entry = entries_[placeOf(key)];
    count_ += entry.first == nullptr;
    entry.first = key;
    return entry.second;
  }

private:
  using Entry = std::pair<const Term *, Value>;

  size_t placeOf(const Term *key) const {
    size_t at = key->hash & (entries_.size() - 1);
    while (entries_[at].first != nullptr && entries_[at].first != key)
      at = (at + 1) & (entries_.size() - 1);
    return at;
  }

  void grow() {
    const size_t size = std::max<size_t>(32, entries_.size() * 4);
    for (Entry &entry : std::exchange(entries_, std::vector<Entry>(size)))
      if (entry.first != nullptr)
        entries_[placeOf(entry.first)] = std::move(entry);
  }

  std::vector<Entry> entries_;
  size_t count_ = 0;
};

} // namespace lfc::ir
