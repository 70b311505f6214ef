#include "runtime/engine/control.h"

namespace lfc::runtime {

void Control::reset(Cell topRecord, Level level, const Op *onSolution, const Op *onExhaustion) {
  Cell *const begin = cells_.begin();
  frame = frames_.begin();
  choice = choices_.begin();
  assign({onSolution, frame, choice, topRecord, topRecord, level});
  *frame = {onSolution, frame, begin, begin + 1, topRecord, level};
  *choice = {onExhaustion, *this,     constraints_,     frame,
             begin,        begin + 1, heap_.trailTop(), heap_.top()};
  heap_.resetBoundary(heap_.top());
  registers = {};
}

void Control::shrink() {
  frames_.releaseFrom(frames().size_bytes());
  choices_.releaseFrom(choices().size_bytes());
  cells_.releaseFrom(cells().size_bytes());
}

} // namespace lfc::runtime
