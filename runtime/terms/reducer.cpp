#include "runtime/terms/reducer.h"

#include <vector>

namespace lfc::runtime {

Reducer::Reducer(Heap &heap, const std::atomic<bool> &interrupted)
    : heap_(heap), interrupted_(interrupted), substituter_(heap), abstractor_(heap, substituter_),
      waiting_(heap.limit()) {}

Cell Reducer::reduce(Cell application, bool unfolds) {
  waiting_.clear();
  Cell term = application;
  for (;;) {
    term = heap_.resolve(term);
    const bool suspended = isSuspended(heap_, term);
    if (suspended) {
      if (unfolds && waiting_.empty()) {
        unfold(term);
        continue;
      }
      if (!isSuspendedFunction(term)) {
        substituter_.advance(term);
        continue;
      }
    } else if (term.is(Tag::Apply)) {
      if (isScoped(heap_, term)) {
        if (!unfolds && waiting_.empty())
          break;
        term = unfolds ? unfold(term) : waiting_.pop();
        continue;
      }
      const Spine spine = heap_.spineOf(term);
      if (spine.head.isNode() ? unfolds || !isScoped(heap_, spine.head)
                              : Cell::fitsStruct(spine.head, uint32_t(spine.arguments.size()))) {
        waiting_.push(term);
        term = spine.head;
        continue;
      }
    }
    if (waiting_.empty())
      break;
    const Cell redex = waiting_.pop();
    const Cells arguments(heap_.children(redex) + 1, redex.size() - 1);
    if (suspended || term.is(Tag::Lambda)) {
      term = contract(term, arguments);
    } else {
      const Spine inner = heap_.spineOf(term);
      term = heap_.apply(inner.head, inner.arguments, arguments);
    }
    heap_.assign(redex.address(), term);
  }
  // Whoever comes next should not have to follow the steps between.
  if (term != application && heap_[application.address()] != term)
    heap_.assign(application.address(), term);
  return term;
}

inline bool Reducer::isSuspendedFunction(Cell suspension) const {
  return isAbstraction(heap_, suspension) || Closure::of(heap_, suspension).node.is(Tag::Lambda);
}

Cell Reducer::unfold(Cell suspension) {
  ++unfoldings_;
  if (isScoped(heap_, suspension))
    return ScopedVariable::unfold(heap_, suspension);
  return isClosure(heap_, suspension) ? substituter_.unfold(suspension)
                                      : abstractor_.unfold(suspension);
}

inline Cell Reducer::contract(Cell function, Cells arguments) {
  if (interrupted_.load(std::memory_order_relaxed))
    throw Interruption();
  if (isAbstraction(heap_, function)) {
    const auto [body, base, constants] = Abstraction::of(heap_, function);
    const auto isOwn = [&](Cell own, Cell argument) { return heap_.resolve(argument) == own; };
    if (arguments.size() >= constants.size() &&
        std::equal(constants.begin(), constants.end(), arguments.begin(), isOwn))
      return heap_.apply(body, arguments.subspan(constants.size()));
    function = unfold(function);
  } else if (!function.is(Tag::Lambda)) {
    ++unfoldings_; // the substituter unfolds a closure whose arguments are not atoms
  }
  return substituter_.contract(function, arguments);
}

Cell Reducer::enterBinders(Cell term, uint32_t &binders) {
  if (isSuspended(heap_, term))
    term = unfold(term);
  for (; term.is(Tag::Lambda); term = whnf(*heap_.children(term)))
    binders += term.binders();
  return term;
}

Cell Reducer::expand(Cell term, uint32_t binders) {
  std::vector<Cell> indices;
  for (uint32_t index = binders; index > 0; --index)
    indices.push_back(Cell::bound(index));
  return heap_.apply(substituter_.shift(term, binders), indices);
}

Cell Reducer::abstract(uint32_t binders, Cell body) {
  const auto isUnmeasured = [&](Cell term) {
    return term.isNode() && heap_[term.address()] == Cell::unmeasuredHeader();
  };
  waiting_.clear();
  if (isUnmeasured(body))
    waiting_.push(body);
  while (!waiting_.empty()) {
    const Cell node = waiting_.pop();
    const size_t height = waiting_.size();
    Summary summary = node.ownSummary();
    for (const Cell child : Cells(heap_.children(node), node.size())) {
      if (!isUnmeasured(child)) {
        summary.include(heap_.summaryOf(heap_.resolve(child)));
        continue;
      }
      if (waiting_.size() == height)
        waiting_.push(node); // again, after its children
      waiting_.push(child);
    }
    if (waiting_.size() == height)
      heap_.assign(node.address(), Cell::header(summary));
  }
  return heap_.lambda(binders, body);
}

} // namespace lfc::runtime
