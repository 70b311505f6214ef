#include "runtime/terms/reducer.h"

#include <vector>

namespace lfc::runtime {
namespace {

/// Replaces each index that is loose at its depth by `replace(index, depth)`.
template <class Replace>
Cell mapLoose(Heap &heap, Rewriter &rewriter, Cell root, uint32_t rootDepth, Replace replace) {
  return *rewriter.run(root, rootDepth, [&](Cell &term, uint32_t depth) {
    term = heap.resolve(term);
    if (term.isNode())
      return heap.summaryOf(term).loose > depth ? Visit::Descend : Visit::Same;
    if (!term.is(Tag::Bound) || term.index() <= depth)
      return Visit::Same;
    term = replace(term.index(), depth);
    return Visit::Replaced;
  });
}

} // namespace

Reducer::Reducer(Heap &heap, const std::atomic<bool> &interrupted)
    : heap_(heap), interrupted_(interrupted), substituter_(heap), shifter_(heap),
      waiting_(heap.limit()) {}

Cell Reducer::reduce(Cell application) {
  waiting_.clear();
  Cell term = application;
  for (;;) {
    term = heap_.resolve(term);
    if (term.is(Tag::Apply)) {
      const Spine spine = heap_.spineOf(term);
      if (spine.head.isNode() || Cell::fitsStruct(spine.head, uint32_t(spine.arguments.size()))) {
        waiting_.push(term);
        term = spine.head;
        continue;
      }
    }
    if (waiting_.empty())
      break;
    const Cell redex = waiting_.pop();
    const Cells arguments(heap_.children(redex) + 1, redex.size() - 1);
    if (term.is(Tag::Lambda)) {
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

Cell Reducer::contract(Cell lambda, Cells arguments) {
  if (interrupted_.load(std::memory_order_relaxed))
    throw Interruption();
  const uint32_t taken = std::min(lambda.binders(), uint32_t(arguments.size()));
  const uint32_t left = lambda.binders() - taken;
  const Cell body = mapLoose(
      heap_, substituter_, *heap_.children(lambda), left, [&](uint32_t index, uint32_t depth) {
        if (index > depth + taken)
          return Cell::bound(index - taken);
        const Cell argument = heap_.resolve(arguments[depth + taken - index]);
        return heap_.summaryOf(argument).loose == 0 ? argument : shift(argument, depth);
      });
  return left > 0 ? heap_.lambda(left, body) : heap_.apply(body, arguments.subspan(taken));
}

Cell Reducer::bodyOf(Cell term, uint32_t &binders) {
  for (term = whnf(term); term.is(Tag::Lambda); term = whnf(*heap_.children(term)))
    binders += term.binders();
  return term;
}

Cell Reducer::shift(Cell term, uint32_t binders) {
  if (binders == 0)
    return term;
  return mapLoose(heap_, shifter_, term, 0,
                  [&](uint32_t index, uint32_t) { return Cell::bound(index + binders); });
}

Cell Reducer::expand(Cell term, uint32_t binders) {
  std::vector<Cell> indices;
  for (uint32_t index = binders; index > 0; --index)
    indices.push_back(Cell::bound(index));
  return heap_.apply(shift(term, binders), indices);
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
