// Maps a function over a term without recursion, and copies only the nodes that change.
#pragma once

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
  explicit Rewriter(Heap &heap) : heap_(heap), parents_(heap.limit()) {}

  /// Calls `visit(Cell &, uint32_t depth)` from the root down, where `depth` counts binders.
  /// New nodes get exact summaries, and old ones that turn out to be ground are marked.
  template <class Visitor> std::optional<Cell> run(Cell term, uint32_t depth, Visitor visit) {
    Visit verdict = visit(term, depth);
    if (verdict != Visit::Descend)
      return verdict == Visit::Abort ? std::nullopt : std::optional(term);

    parents_.clear();
    memo_.clear();
    const uint64_t memoFrom = visited_ + kNodesBeforeMemo;
    Job job = open(term, depth);
    for (;;) {
      if (job.from == job.end) {
        term = close(job);
        verdict = job.changed ? Visit::Replaced : Visit::Same;
        if (parents_.empty())
          return term;
        const Cell original = job.node;
        job = parents_.pop();
        if (visited_ > memoFrom)
          memo_.insert(Memo::keyOf(original, job.depth), term);
      } else {
        term = *job.from++;
        verdict = visit(term, job.depth);
        if (verdict == Visit::Abort)
          return std::nullopt;
        if (verdict == Visit::Descend) {
          const Cell *known =
              visited_ > memoFrom ? memo_.find(Memo::keyOf(term, job.depth)) : nullptr;
          if (known == nullptr) {
            parents_.push(job);
            job = open(term, job.depth);
            continue;
          }
          verdict = *known == term ? Visit::Same : Visit::Replaced;
          term = heap_.resolve(*known);
        }
      }
      *job.to++ = term;
      job.summary.include(heap_.summaryOf(term));
      job.changed |= verdict == Visit::Replaced;
    }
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

  [[gnu::always_inline]] Job open(Cell node, uint32_t depth) {
    ++visited_;
    const Cell *const from = heap_.children(node);
    Cell *const to = &heap_[heap_.allocate(node.size() + 1)] + 1;
    return {node, from, from + node.size(), to, node.ownSummary(), depth + node.binders(), false};
  }

  [[gnu::always_inline]] Cell close(const Job &job) {
    const Address end = heap_.addressOf(job.to);
    const Address copy = end - job.node.size() - 1;
    const Summary summary = job.summary.under(job.node.binders());
    heap_[copy] = Cell::header(summary);
    if (job.changed)
      return job.node.at(copy);
    if (end == heap_.top())
      heap_.dropFrom(copy);
    if (summary.ground)
      heap_.assign(job.node.address(), Cell::header(summary));
    return job.node;
  }

  Heap &heap_;
  WorkStack<Job> parents_;
  Memo memo_;
  uint64_t visited_ = 0;
};

} // namespace lfc::runtime
