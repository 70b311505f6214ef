// Maps a function over a term without recursion, and copies only the nodes that change.
#pragma once

#include <functional>
#include <optional>

#include "runtime/terms/heap.h"
#include "runtime/terms/memo.h"

namespace lfc::runtime {

/// What a visitor has made of the subterm that it was handed by reference. It leaves it resolved.
enum class Visit : uint8_t {
  Same,     // it is the same term still, though perhaps reduced
  Replaced, // it is the finished replacement
  Descend,  // it is a node whose children are to be visited
  Abort,
};

/// Not reentrant: a visitor that rewrites needs a Rewriter of its own.
class Rewriter {
public:
  explicit Rewriter(Heap &heap, uint64_t nodesBeforeMemo = kNodesBeforeMemo)
      : heap_(heap), jobs_(heap.limit()), nodesBeforeMemo_(nodesBeforeMemo) {}

  /// Calls `visit(Cell &, uint32_t depth)` from the root down, where `depth` counts binders.
  /// New nodes get exact summaries, and old ones that turn out to be ground are marked.
  /// A shared node must have one result for all the depths to which `placeOf` gives one number.
  template <class Visitor, class PlaceOf = std::identity>
  std::optional<Cell> run(Cell term, uint32_t depth, Visitor visit, PlaceOf placeOf = {}) {
    Visit verdict = visit(term, depth);
    if (verdict != Visit::Descend)
      return verdict == Visit::Abort ? std::nullopt : std::optional(term);

    jobs_.clear();
    memo_.clear();
    memoFrom_ = visited_ + nodesBeforeMemo_;
    for (Job *job = open(term, depth);;) {
      if (job->from == job->end) {
        const Cell original = job->node;
        term = close(*job);
        jobs_.pop();
        if (jobs_.empty())
          return term;
        job = &jobs_.top();
        if (isRemembering())
          remember(original, placeOf(job->depth), term);
        verdict = term == original ? Visit::Same : Visit::Replaced;
      } else {
        term = *job->from++;
        verdict = visit(term, job->depth);
        if (verdict == Visit::Abort)
          return std::nullopt;
        if (verdict == Visit::Descend) {
          const Cell *const known = isRemembering() ? recall(term, placeOf(job->depth)) : nullptr;
          if (known == nullptr) {
            job = open(term, job->depth);
            continue;
          }
          verdict = *known == term ? Visit::Same : Visit::Replaced;
          term = heap_.resolve(*known);
        }
      }
      *job->to++ = term;
      job->summary.include(heap_.summaryOf(term));
      job->changed |= verdict == Visit::Replaced;
    }
  }

  // What a run has made of its nodes since it became long. A visitor may ask, and add to it.
  bool isRemembering() const { return visited_ > memoFrom_; }
  const Cell *recall(Cell node, uint32_t place) const {
    return memo_.find(Memo::keyOf(node, place));
  }
  void remember(Cell node, uint32_t place, Cell result) {
    memo_.insert(Memo::keyOf(node, place), result);
  }

  /// How many nodes all runs have entered.
  uint64_t visited() const { return visited_; }

private:
  struct Job {
    Cell node;
    const Cell *from, *end; // the children still to visit
    Cell *to;               // where the next goes, in the copy
    Summary summary;
    uint32_t depth; // of the children
    bool changed;
  };

  [[gnu::always_inline]] Job *open(Cell node, uint32_t depth) {
    ++visited_;
    const uint32_t size = node.size();
    Job &job = jobs_.add();
    job.node = node;
    job.from = heap_.children(node);
    job.end = job.from + size;
    job.to = &heap_[heap_.allocate(size + 1)] + 1;
    job.summary = node.ownSummary();
    job.depth = depth + node.binders();
    job.changed = false;
    return &job;
  }

  [[gnu::always_inline]] Cell close(const Job &job) {
    const Address end = heap_.addressOf(job.to);
    const Address copy = end - job.node.size() - 1;
    const Summary summary = job.summary.under(job.node.binders());
    heap_[copy] = Cell::header(summary);
    if (job.changed)
      return job.node.at(copy);
    heap_.release(copy, end);
    if (summary.ground)
      heap_.assign(job.node.address(), Cell::header(summary));
    return job.node;
  }

  Heap &heap_;
  WorkStack<Job> jobs_;
  uint64_t nodesBeforeMemo_;
  Memo memo_;
  uint64_t visited_ = 0;
  uint64_t memoFrom_ = 0;
};

} // namespace lfc::runtime
