// Beta reduction. A redex is reduced when its head is needed, and only once. So is a suspension.
//
// Hazard: to unfold an abstraction binds the variables that it raises. That changes no meaning, but
// a variable or a suspension that the caller holds may be resolved no longer: see `unfoldings`.
#pragma once

#include <atomic>

#include "runtime/terms/abstractor.h"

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
    return term.is(Tag::Apply) ? reduce(term, true) : term;
  }

  /// The same for less work, except that a function may stay suspended, and a variable scoped. A
  /// traversal that exposes each node in turn loses the sharing within a closure.
  Cell expose(Cell term) {
    term = heap_.deref(term);
    return term.is(Tag::Apply) ? reduce(term, false) : term;
  }

  /// The weak head normal form of what lies under the leading binders, which it adds to `binders`.
  Cell bodyOf(Cell term, uint32_t &binders) {
    term = expose(term);
    return term.is(Tag::Struct) ? term : enterBinders(term, binders);
  }

  /// The body of the eta expansion of `term` by `binders`.
  Cell expand(Cell term, uint32_t binders);

  /// `Heap::lambda` for a body that instructions have built, and whose nodes are unmeasured.
  Cell abstract(uint32_t binders, Cell body);

  /// While this count stays the same, what `whnf` or `expose` has returned is still resolved.
  uint64_t unfoldings() const { return unfoldings_; }

  const Substituter &substituter() const { return substituter_; }
  const Abstractor &abstractor() const { return abstractor_; }

private:
  Cell reduce(Cell application, bool unfolds);
  Cell enterBinders(Cell term, uint32_t &binders);
  bool isSuspendedFunction(Cell suspension) const;
  Cell unfold(Cell suspension);
  Cell contract(Cell function, Cells arguments);

  Heap &heap_;
  const std::atomic<bool> &interrupted_;
  Substituter substituter_;
  Abstractor abstractor_;
  uint64_t unfoldings_ = 0;
  WorkStack<Cell> waiting_; // nodes, for their heads or children
};

} // namespace lfc::runtime
