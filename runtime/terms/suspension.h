// Terms that put off work on binders. Each is a closed Apply with a mark among its children, and is
// overwritten like a redex when it is unfolded.
//
//   closure           [mark, node, environment]       `node`, with the environment's atoms for its
//                                                     loose indices
//   abstraction       [mark, body, base, c1 ... cn]   the function of c1 ... cn that `body` is
//   scoped variable   [variable, mark, scope]         the variable, applied to the constants
//                                                     of the scope
//
// The ci are in order of level, and are the only constants above `base` in the body. A variable
// there whose level is above `base` stands for its own application to those ci that it may mention:
// it need not be raised while the abstraction stays folded.
//
// Nothing else refers to the variable in a scoped one, which is therefore bound by overwriting it.
#pragma once

#include "runtime/terms/scope.h"

namespace lfc::runtime {

inline constexpr Cell kClosureMark = Cell::mark(1);
inline constexpr Cell kAbstractionMark = Cell::mark(2);
inline constexpr Cell kScopeMark = Cell::mark(3);

// These four require a resolved term.

inline bool isClosure(const Heap &heap, Cell term) {
  return term.is(Tag::Apply) && *heap.children(term) == kClosureMark;
}
inline bool isAbstraction(const Heap &heap, Cell term) {
  return term.is(Tag::Apply) && *heap.children(term) == kAbstractionMark && term.size() > 3;
}
inline bool isSuspended(const Heap &heap, Cell term) {
  return isClosure(heap, term) || isAbstraction(heap, term);
}

inline bool isScoped(const Heap &heap, Cell term) {
  return term.shape() == Cell::applyShape(2).shape() && heap.children(term)[1] == kScopeMark;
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
  Level base;
  Cells constants;

  static Abstraction of(const Heap &heap, Cell term) {
    const Cell *const fields = heap.children(term);
    return {fields[1], fields[2].value(), {fields + 3, term.size() - 3}};
  }

  /// Requires: the body and the constants are resolved.
  Cell build(Heap &heap) const {
    const auto count = uint32_t(constants.size());
    Summary summary = heap.summaryOf(body);
    if (summary.ground && summary.level <= base)
      return heap.lambda(count, body);
    summary.level = std::min(summary.level, base);
    const Cell term = heap.newNode(Cell::applyShape(count + 2), count + 3, Cell::header(summary));
    Cell *next = heap.children(term);
    *next++ = kAbstractionMark;
    *next++ = body;
    *next++ = Cell::integer(int32_t(base));
    for (const Cell constant : constants)
      *next++ = constant;
    return term;
  }
};

struct ScopedVariable {
  Cell variable, frames;

  static ScopedVariable of(const Heap &heap, Cell term) {
    return {heap.children(term)[0], heap.children(term)[2]};
  }

  static Cell build(Heap &heap, Level level, Cell frames) {
    const Cell term = heap.newNode(Cell::applyShape(2), 3, Cell::closedHeader());
    Cell *const fields = heap.children(term);
    heap.makeVariable(fields, level);
    fields[1] = kScopeMark;
    fields[2] = frames;
    return term;
  }

  /// Overwrites `term` with the application that it stands for.
  static Cell unfold(Heap &heap, Cell term) {
    const auto [variable, frames] = of(heap, term);
    const Cell application = Scope(heap, frames).applied(variable);
    heap.assign(term.address(), application);
    return application;
  }
};

} // namespace lfc::runtime
