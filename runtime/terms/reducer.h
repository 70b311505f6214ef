// Beta reduction. A redex is reduced when its head is needed, and only once. Substitution is eager,
// but enters only the nodes that mention the variable, so a step costs the paths to its uses.
#pragma once

#include <atomic>

#include "runtime/terms/rewriter.h"

namespace lfc::runtime {

/// Thrown to abandon a query when the user asks.
struct Interruption {};

class Reducer {
public:
  Reducer(Heap &heap, const std::atomic<bool> &interrupted);

  /// The weak head normal form, resolved: a variable, an atom, a Lambda, a Struct, or an Apply
  /// whose head is a variable or an atom that no Struct can hold.
  Cell whnf(Cell term) {
    term = heap_.deref(term);
    return term.is(Tag::Apply) ? reduce(term) : term;
  }

  /// The weak head normal form of what lies under the leading binders, which it adds to `binders`.
  Cell bodyOf(Cell term, uint32_t &binders);

  /// `term` as seen from under `binders` more binders.
  Cell shift(Cell term, uint32_t binders);

  /// The body of the eta expansion of `term` by `binders`.
  Cell expand(Cell term, uint32_t binders);

  /// `Heap::lambda` for a body that instructions have built, and whose nodes are unmeasured.
  Cell abstract(uint32_t binders, Cell body);

private:
  Cell reduce(Cell application);
  Cell contract(Cell lambda, Cells arguments);

  Heap &heap_;
  const std::atomic<bool> &interrupted_;
  Rewriter substituter_;
  Rewriter shifter_;
  WorkStack<Cell> waiting_; // nodes, for their heads or children
};

} // namespace lfc::runtime
