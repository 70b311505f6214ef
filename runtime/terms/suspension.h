// Terms whose binders have been opened or closed without a look at the body. Each is an Apply with
// a mark for its head, is closed, and is overwritten like a redex when it is unfolded.
//
//   closure       [mark, node, environment]   `node`, with the environment's atoms for its loose
//                                             indices
//   abstraction   [mark, body, c1 ... cn]     the function of c1 ... cn that `body` is
//
// The ci are all the constants of the levels just above the abstraction's base, lowest first. The
// body has nothing of a higher level. A variable in it stands for its own application to those ci
// that its level lets it mention, so it need not be raised while the abstraction stays folded.
#pragma once

#include "runtime/terms/heap.h"

namespace lfc::runtime {

inline constexpr Cell kClosureMark = Cell::mark(1);
inline constexpr Cell kAbstractionMark = Cell::mark(2);

// These three require a resolved term.

inline bool isClosure(const Heap &heap, Cell term) {
  return term.is(Tag::Apply) && *heap.children(term) == kClosureMark;
}
inline bool isAbstraction(const Heap &heap, Cell term) {
  return term.is(Tag::Apply) && *heap.children(term) == kAbstractionMark;
}
inline bool isSuspended(const Heap &heap, Cell term) {
  return isClosure(heap, term) || isAbstraction(heap, term);
}

struct Closure {
  Cell node, environment;

  static Closure of(const Heap &heap, Cell term) {
    return {heap.resolve(heap.children(term)[1]), heap.children(term)[2]};
  }

  Cell build(Heap &heap) const {
    Summary summary = heap.summaryOf(node);
    summary.include(heap.summaryOf(environment));
    summary.loose = 0;
    const Cell term = heap.newNode(Cell::applyShape(2), 3, Cell::header(summary));
    Cell *const fields = heap.children(term);
    fields[0] = kClosureMark;
    fields[1] = node;
    fields[2] = environment;
    return term;
  }
};

struct Abstraction {
  Cell body;
  Cells constants;

  static Abstraction of(const Heap &heap, Cell term) {
    return {heap.children(term)[1], {heap.children(term) + 2, term.size() - 2}};
  }

  /// The highest level that can be free in it.
  Level base() const { return constants.front().constantLevel() - 1; }

  /// Requires: the body and the constants are resolved.
  Cell build(Heap &heap) const {
    const auto count = uint32_t(constants.size());
    Summary summary = heap.summaryOf(body);
    if (summary.ground && summary.level <= base())
      return heap.lambda(count, body);
    summary.level = std::min(summary.level, base());
    const Cell term = heap.newNode(Cell::applyShape(count + 1), count + 2, Cell::header(summary));
    Cell *const fields = heap.children(term);
    fields[0] = kAbstractionMark;
    fields[1] = body;
    std::copy(constants.begin(), constants.end(), fields + 2);
    return term;
  }
};

} // namespace lfc::runtime
