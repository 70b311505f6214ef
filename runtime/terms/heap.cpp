#include "runtime/terms/heap.h"

namespace lfc::runtime {

Cell Heap::newApplication(Cell head, uint32_t count, Cell header) {
  if (Cell::fitsStruct(head, count))
    return newNode(Cell::structShape(head, count), count, header);
  const Cell node = newNode(Cell::applyShape(count), count + 1, header);
  *children(node) = head;
  return node;
}

Cell Heap::buildApplication(Cell head, Cells arguments, Cells moreArguments) {
  const auto count = uint32_t(arguments.size() + moreArguments.size());
  head = resolve(head);
  const Cell node = newApplication(head, count, Cell::closedHeader());
  Summary summary = summaryOf(head);
  Cell *next = children(node) + node.size() - count;
  for (const Cells part : {arguments, moreArguments}) {
    for (Cell argument : part) {
      // Raising makes long rows of these two.
      if (argument.is(Tag::Constant))
        summary.level = std::max(summary.level, argument.constantLevel());
      else if (argument.is(Tag::Bound))
        summary.loose = std::max(summary.loose, argument.index());
      else
        summary.include(summaryOf(argument = resolve(argument)));
      *next++ = argument;
    }
  }
  (*this)[node.address()] = Cell::header(summary);
  return node;
}

Cell Heap::lambda(uint32_t binders, Cell body) {
  if (binders == 0)
    return body;
  body = resolve(body);
  const Cell header = Cell::header(summaryOf(body).under(binders));
  const Cell node = newNode(Cell::lambdaShape(binders), 1, header);
  *children(node) = body;
  return node;
}

Cell Heap::withHeadAsChild(Cell node) {
  const uint32_t count = node.structSize();
  const Cell copy = newNode(Cell::applyShape(count), count + 1, (*this)[node.address()]);
  *children(copy) = node.structHead();
  std::copy_n(children(node), count, children(copy) + 1);
  return copy;
}

void Heap::shrinkTo(size_t cells) {
  cells_.releaseFrom(cells * sizeof(Cell));
  trail_.releaseFrom(trail_.bytesBelow(trailTop_));
}

} // namespace lfc::runtime
