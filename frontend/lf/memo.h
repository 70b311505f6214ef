// Results of a walk for large nodes, so that the walk meets a shared subterm once.
#pragma once

#include <memory>
#include <unordered_map>
#include <utility>

#include "frontend/lf/term.h"

namespace lfc::lf {

/// Smaller terms are cheaper to walk again than to look up.
inline bool isLarge(const Term *term) { return term->size >= 64; }

class Memo {
public:
  /// The result for `term` in a `situation`, such as a depth; null until it is assigned.
  const Term *&at(const Term *term, uintptr_t situation = 0) {
    if (!results_)
      results_ = std::make_unique<Table>();
    return (*results_)[{term, situation}];
  }

  template <class Compute> const Term *get(const Term *term, uintptr_t situation, Compute compute) {
    if (!isLarge(term))
      return compute();
    const Term *&result = at(term, situation);
    return result ? result : result = compute();
  }

  /// Whether a walk has yet to look into `term`. Always true for a small term.
  bool isFirstVisit(const Term *term, uintptr_t situation = 0) {
    return !isLarge(term) || !std::exchange(at(term, situation), term);
  }

  void clear() { results_.reset(); }

private:
  using Key = std::pair<const Term *, uintptr_t>;
  struct Hash {
    size_t operator()(const Key &key) const {
      return reinterpret_cast<uintptr_t>(key.first) / 8 + key.second * 0x9E3779B97F4A7C15;
    }
  };
  using Table = std::unordered_map<Key, const Term *, Hash>;

  std::unique_ptr<Table> results_;
};

} // namespace lfc::lf
