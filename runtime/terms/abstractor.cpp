#include "runtime/terms/abstractor.h"

namespace lfc::runtime {

Cell Abstractor::unfold(Cell abstraction) {
  const Abstraction outermost = Abstraction::of(heap_, abstraction);
  const auto binders = uint32_t(outermost.constants.size());
  base_ = outermost.base;
  enclosures_.clear();
  binderOf_.clear();
  hidden_.clear();
  numbers_.clear();
  lastNumber_ = 0;
  enter(outermost, 0);
  const Cell body = *rewriter_.run(
      outermost.body, binders, [&](Cell &term, uint32_t depth) { return visit(term, depth); },
      [&](uint32_t depth) { return numberOf(enclosureAt_[depth], depth); });
  const Cell lambda = heap_.lambda(binders, body);
  heap_.assign(abstraction.address(), lambda);
  return lambda;
}

/// Whether `term` is a variable, perhaps scoped, that can mention nothing above the base.
inline bool Abstractor::isVariableBelow(Cell term) const {
  if (!isScoped(heap_, term))
    return term.is(Tag::Variable) && term.variableLevel() <= base_;
  return Scope(heap_, ScopedVariable::of(heap_, term).frames).top() <= base_;
}

inline Visit Abstractor::visit(Cell &term, uint32_t depth) {
  for (;;) {
    term = heap_.resolve(term);
    const Summary summary = heap_.summaryOf(term);
    if (summary.ground ? summary.level <= base_ : isVariableBelow(term))
      return Visit::Same;
    leaveUpTo(depth);
    if (term.is(Tag::Variable))
      raise(term);
    else if (isClosure(heap_, term))
      substituter_.unfold(term);
    else if (isScoped(heap_, term))
      ScopedVariable::unfold(heap_, term);
    else
      break;
  }
  if (term.isAtom()) {
    const uint32_t inside = binderOf_[term.bits()].value();
    term = inside == 0 ? term : Cell::bound(depth - inside + 1);
    return inside == 0 ? Visit::Same : Visit::Replaced;
  }

  if (enclosureAt_.size() <= depth)
    enclosureAt_.resize(size_t(depth) * 2);
  enclosureAt_[depth] = enclosures_.back().number;
  if (isAbstraction(heap_, term)) {
    const Abstraction inner = Abstraction::of(heap_, term);
    if (inner.base <= base_)
      return Visit::Same;
    enter(inner, depth);
    term = heap_.lambda(uint32_t(inner.constants.size()), inner.body);
  } else if (term.ownSummary().level > base_) {
    term = heap_.withHeadAsChild(term);
  }
  return Visit::Descend;
}

void Abstractor::enter(const Abstraction &abstraction, uint32_t depth) {
  uint32_t number = 0;
  if (!enclosures_.empty()) {
    number = numberOf(numberOf(enclosures_.back().number, depth), abstraction.base);
    number = numberOf(number, uint32_t(abstraction.constants.size()));
    for (const Cell constant : abstraction.constants)
      number = numberOf(number, constant.symbol());
  }
  enclosures_.push_back({abstraction, depth, number});
  for (const Cell constant : abstraction.constants)
    hidden_.push_back(std::exchange(binderOf_[constant.bits()], Cell::integer(int32_t(++depth))));
}

inline void Abstractor::leaveUpTo(uint32_t depth) {
  for (; enclosures_.back().depth >= depth; enclosures_.pop_back()) {
    const Cells constants = enclosures_.back().abstraction.constants;
    for (size_t i = constants.size(); i-- > 0; hidden_.pop_back())
      binderOf_[constants[i].bits()] = hidden_.back();
  }
}

void Abstractor::raise(Cell variable) {
  arguments_.clear();
  Level ceiling = variable.variableLevel();
  for (size_t i = enclosures_.size(); i-- > 0;) {
    const Abstraction &around = enclosures_[i].abstraction;
    std::copy_if(around.constants.rbegin(), around.constants.rend(), std::back_inserter(arguments_),
                 [&](Cell constant) { return constant.constantLevel() <= ceiling; });
    ceiling = std::min(ceiling, around.base);
  }
  std::reverse(arguments_.begin(), arguments_.end());
  heap_.bind(variable, heap_.apply(heap_.newVariable(base_), arguments_));
  ++raised_;
}

uint32_t Abstractor::numberOf(uint32_t first, uint32_t second) {
  Cell &number = numbers_[uint64_t(first) << 32 | second];
  if (number.value() == 0)
    number = Cell::integer(int32_t(++lastNumber_));
  return number.value();
}

} // namespace lfc::runtime
