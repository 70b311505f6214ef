#include "runtime/terms/substituter.h"

#include <algorithm>

namespace lfc::runtime {
namespace {

/// Enough that the closures which a step leaves cost little beside the nodes that it copies.
constexpr uint32_t kNodesPerStep = 48;

/// Replaces each index that is loose at its depth by `replace(index, depth)`.
template <class Replace>
Cell mapLoose(Heap &heap, Rewriter &rewriter, Cell root, uint32_t rootDepth, Replace replace) {
  const auto visit = [&](Cell & term, uint32_t depth) __attribute__((always_inline)) {
    term = heap.resolve(term);
    if (term.isNode())
      return heap.summaryOf(term).loose > depth ? Visit::Descend : Visit::Same;
    if (!term.is(Tag::Bound) || term.index() <= depth)
      return Visit::Same;
    term = replace(term.index(), depth);
    return Visit::Replaced;
  };
  return *rewriter.run(root, rootDepth, visit);
}

/// Whether each argument is the index that it replaces, as in `x\ y\ F x y`, and no other is loose.
bool opensInPlace(const Heap &heap, Cell lambda, Cells arguments) {
  auto index = uint32_t(arguments.size());
  return std::all_of(arguments.begin(), arguments.end(),
                     [&](Cell argument) { return argument == Cell::bound(index--); }) &&
         heap.summaryOf(lambda).loose == 0;
}

} // namespace

Substituter::Substituter(Heap &heap)
    : heap_(heap), rewriter_(heap), stepper_(heap, kNodesPerStep - 1), shifter_(heap) {}

Cell Substituter::contract(Cell function, Cells arguments) {
  const bool isPlain = function.is(Tag::Lambda);
  const auto [lambda, frames] =
      isPlain ? Closure{function, Environment::kEmpty} : Closure::of(heap_, function);
  const Cells taken = arguments.first(std::min<size_t>(lambda.binders(), arguments.size()));
  bool isLazy = heap_[function.address()].summary().loose == 0;
  for (size_t i = 0; isLazy && i < taken.size(); ++i) {
    const Cell argument = heap_.resolve(taken[i]);
    isLazy = argument.isAtom() && !argument.is(Tag::Bound);
  }
  if (!isLazy)
    return contractEagerly(isPlain ? function : unfold(function), arguments);

  const Cell body =
      heap_.lambda(lambda.binders() - uint32_t(taken.size()), *heap_.children(lambda));
  return heap_.apply(instantiate(body, {heap_, frames, taken}), arguments.subspan(taken.size()));
}

Cell Substituter::contractEagerly(Cell lambda, Cells arguments) {
  const uint32_t taken = std::min(lambda.binders(), uint32_t(arguments.size()));
  const uint32_t left = lambda.binders() - taken;
  const Cell body =
      opensInPlace(heap_, lambda, arguments.first(taken))
          ? *heap_.children(lambda)
          : mapLoose(
                heap_, rewriter_, *heap_.children(lambda),
                left, [&](uint32_t index, uint32_t depth) __attribute__((always_inline)) {
                  if (index > depth + taken)
                    return Cell::bound(index - taken);
                  const Cell argument = heap_.resolve(arguments[depth + taken - index]);
                  return heap_.summaryOf(argument).loose == 0 ? argument : shift(argument, depth);
                });
  return left > 0 ? heap_.lambda(left, body) : heap_.apply(body, arguments.subspan(taken));
}

Cell Substituter::instantiate(Cell root, Environment environment) {
  uint32_t copied = 0;
  const auto visit = [&](Cell & term, uint32_t) __attribute__((always_inline)) {
    term = heap_.resolve(term);
    if (term.is(Tag::Bound) && term.index() > 0) {
      term = environment[term.index()];
      return Visit::Replaced;
    }
    if (!term.isNode() || heap_.summaryOf(term).loose == 0)
      return Visit::Same;
    if (copied == kNodesPerStep) {
      // Without the memo a shared node would get a closure, and later a copy, for each path to it.
      const Cell node = term;
      const Cell *const known = stepper_.recall(node, 0);
      term = known != nullptr ? *known : Closure{node, environment.stored()}.build(heap_);
      stepper_.remember(node, 0, term);
    } else if (term.is(Tag::Lambda)) {
      term = Closure{term, environment.stored()}.build(heap_);
    } else {
      ++copied;
      return Visit::Descend;
    }
    return Visit::Replaced;
  };
  return *stepper_.run(root, 0, visit);
}

Cell Substituter::advance(Cell closure) {
  const auto [node, frames] = Closure::of(heap_, closure);
  const Cell term = instantiate(node, {heap_, frames});
  heap_.assign(closure.address(), term);
  return term;
}

Cell Substituter::unfold(Cell closure) {
  const auto [node, frames] = Closure::of(heap_, closure);
  const Environment environment(heap_, frames);
  const Cell term = mapLoose(heap_, rewriter_, node, 0, [&](uint32_t index, uint32_t depth) {
    return environment[index - depth];
  });
  heap_.assign(closure.address(), term);
  return term;
}

Cell Substituter::shift(Cell term, uint32_t binders) {
  if (binders == 0)
    return term;
  return mapLoose(heap_, shifter_, term, 0,
                  [&](uint32_t index, uint32_t) { return Cell::bound(index + binders); });
}

} // namespace lfc::runtime
