// Which predicate stands for a family, as seen from one place in the specification.
//
// A query sees only the declarations above it. The places are visited from the last to the first.
// A family keeps its predicate until the view loses one of its clauses or its %deterministic, or
// until a family that its clauses mention loses its own. If it is then needed again, it gets a
// hidden predicate with the clauses that are left.
#pragma once

#include <deque>
#include <optional>
#include <unordered_map>

#include "frontend/encode/symbols.h"
#include "frontend/lf/query.h"

namespace lfc::encode {

class Views {
public:
  /// A predicate whose clauses are yet to be encoded.
  struct Task {
    lf::ConstId family;
    ir::ConstId predicate;
  };

  /// Starts below the last declaration.
  Views(const lf::Signature &signature, Symbols &symbols, const Options &options)
      : signature_(signature), symbols_(symbols), options_(options),
        visibleCount_(signature.size()) {}

  /// Requires: no task is left, and `query` is not below the present place.
  void moveTo(const lf::Query &query);

  /// A new predicate also becomes a task.
  ir::ConstId predicateOf(lf::ConstId family);
  /// Until the next call, what predicateOf is asked counts as mentioned by this task's clauses.
  std::optional<Task> nextTask();

  size_t visibleCount() const { return visibleCount_; }
  bool isDeterministic(lf::ConstId family) const {
    return signature_[family].isDeterministic(moment_);
  }

private:
  struct Family {
    std::optional<ir::ConstId> predicate;
    std::vector<lf::ConstId> users; // families whose present clauses mention that predicate
  };

  void forget(lf::ConstId family);

  const lf::Signature &signature_;
  Symbols &symbols_;
  const Options &options_;
  size_t visibleCount_;
  lf::Moment moment_ = lf::Moment::Now;

  std::unordered_map<lf::ConstId, Family> families_;
  std::vector<lf::ConstId> deterministic_; // those that have a predicate as such
  std::deque<Task> tasks_;
  lf::ConstId user_ = lf::ConstId::None;
};

} // namespace lfc::encode
