// Results of a walk for large nodes, so that the walk meets a shared subterm once.
#pragma once

#include <memory>
#include <utility>

#include "frontend/lf/term.h"

namespace lfc::lf {

/// Smaller terms are cheaper to walk again than to look up.
inline bool isLarge(const Term *term) { return term->size >= 64; }

/// Costs nothing until it is first used. A `situation` is whatever else a result depends on, such
/// as a depth.
class Memo {
public:
  template <class Compute> const Term *get(const Term *term, uintptr_t situation, Compute compute) {
    if (!isLarge(term))
      return compute();
    const Term *result = find(term, situation);
    if (!result && (result = compute()))
      add(term, situation, result);
    return result;
  }

  /// Whether a walk has yet to look into `term`. Always true for a small term.
  bool isFirstVisit(const Term *term, uintptr_t situation = 0) {
    return !isLarge(term) || add(term, situation, term);
  }

  /// These two take terms of any size. `add` returns false, and does nothing, if there is a result.
  const Term *find(const Term *term, uintptr_t situation) const {
    return entries_ ? slot(term, situation).result : nullptr;
  }
  bool add(const Term *term, uintptr_t situation, const Term *result);

  void clear() {
    entries_.reset();
    capacity_ = size_ = 0;
  }

private:
  struct Entry {
    const Term *term;
    uintptr_t situation;
    const Term *result;
  };

  Entry &slot(const Term *term, uintptr_t situation) const;

  std::unique_ptr<Entry[]> entries_; // open addressing
  uint32_t capacity_ = 0;
  uint32_t size_ = 0;
};

} // namespace lfc::lf
