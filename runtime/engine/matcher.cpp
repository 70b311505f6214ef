#include "runtime/engine/matcher.h"

namespace lfc::runtime {

Matcher::Opened Matcher::open(Cell term, Cell head, uint32_t count, uint32_t types,
                              Level universe) {
  uint32_t binders = 0;
  term = reducer_.expose(term);
  const Spine spine = heap_.spineOf(reducer_.bodyOf(term, binders));
  if (!spine.isFlexible()) {
    const bool same =
        head.is(Tag::Constant) ? spine.head.shape() == head.shape() : spine.head == head;
    if (!same || spine.arguments.size() != count + binders)
      return {Mode::Fail, nullptr};
    if (binders == 0)
      return {Mode::Read, spine.arguments.data()};
  }

  const bool isVariable = term.is(Tag::Variable);
  if (isVariable && heap_.summaryOf(head).level > term.variableLevel())
    return {Mode::Fail, nullptr};
  Cell node = head;
  Cell *next = nullptr;
  if (count > 0) {
    node = heap_.newApplication(head, count, Cell::closedHeader());
    next = heap_.spineOf(node).arguments.data();
    fillWithVariables(next, next + types, 0);
  }
  // A constant on its own is matched in the middle of other nodes, whose state must stay.
  if (!isVariable) {
    unifier_.defer(node, term);
    level = count > types ? universe : level;
    return {Mode::Build, next};
  }
  heap_.bind(term, node);
  if (count > types)
    beginWrite(term, next + count);
  return {Mode::Write, next};
}

Mode Matcher::write(Cell *place, Cell value) {
  // If the value leads back to the node, the check must find a whole term with this cell in it.
  fillWithVariables(place, end_, level);
  const uint64_t raised = reducer_.abstractor().raised();
  if (!unifier_.unify(*place, value))
    return Mode::Fail;
  // The variables in the other cells may be among those raised, and must then stay.
  return reducer_.abstractor().raised() == raised ? Mode::Write : Mode::Read;
}

Cell *Matcher::openType(Cell type, Cell shape) {
  type = heap_.deref(type);
  if (!type.is(Tag::Variable))
    return type.shape() == shape.shape() ? heap_.children(type) : nullptr;
  const Cell node = heap_.newNode(shape, shape.structSize(), Cell::closedHeader());
  Cell *const arguments = heap_.children(node);
  fillWithVariables(arguments, arguments + shape.structSize(), 0);
  heap_.bind(type, node);
  return arguments;
}

Matcher::Key Matcher::keyOf(Cell term) {
  uint32_t binders = 0;
  const Cell head = heap_.spineOf(reducer_.bodyOf(term, binders)).head;
  return {head, binders};
}

void Matcher::fillWithVariables(Cell *from, Cell *to, Level at) const {
  for (; from < to; ++from)
    heap_.makeVariable(from, at);
}

} // namespace lfc::runtime
