#include "runtime/terms/scope.h"

namespace lfc::runtime {

Cell Scope::upTo(Level level) const {
  Cell frame = frames_;
  while (topOf(frame) > level) {
    const Cell far = field(frame, kFar);
    frame = far != frame && topOf(far) > level ? far : olderThan(frame);
  }
  return frame;
}

bool Scope::has(Cell constant) const {
  const Level level = constant.constantLevel();
  for (Cell frame = upTo(level); frame != kEmpty && topOf(frame) == level; frame = olderThan(frame))
    if (field(frame, kAtoms) == constant)
      return true;
  return false;
}

bool Scope::includes(Cell other, Level level) const {
  for (; topOf(other) > level && upTo(topOf(other)) != other; other = olderThan(other))
    if (!has(field(other, kAtoms)))
      return false;
  return true;
}

Cell Scope::applied(Cell head) const {
  const uint32_t count = lengthOf(frames_);
  const Cell term = heap_.newApplication(head, count, Cell::closedHeader());
  Cell *next = heap_.children(term) + term.size();
  Cell frame = frames_;
  for (uint32_t i = 0; i < count; ++i, frame = olderThan(frame))
    *--next = field(frame, kAtoms);
  return term;
}

} // namespace lfc::runtime
