#include "runtime/terms/environment.h"

#include "runtime/error.h"

namespace lfc::runtime {

void Environment::reject() {
  throw Error("the bytecode is damaged: it uses a bound variable outside its binder");
}

Cell Environment::lookUp(uint32_t index) const {
  const uint32_t position = lengthOf(frames_) - index;
  Cell frame = frames_;
  while (atomsBelow(frame) > position) {
    const Cell far = field(frame, kFar);
    frame = atomsBelow(far) > position ? far : field(frame, kParent);
  }
  return field(frame, kAtoms + position - atomsBelow(frame));
}

void Environment::addFrame() {
  const uint32_t size = kAtoms + uint32_t(atoms_.size());
  const Cell frame = heap_.newNode(Cell::applyShape(size - 1), size, Cell::closedHeader());
  Summary summary = heap_.summaryOf(frames_);
  Cell *next = &field(frame, kAtoms);
  for (const Cell atom : atoms_)
    summary.include(heap_.summaryOf(*next++ = heap_.resolve(atom)));
  heap_[frame.address()] = Cell::header(summary);

  if (frames_ == kEmpty) {
    field(frame, kDepth) = field(frame, kAtomsBelow) = Cell::integer(0);
    field(frame, kParent) = field(frame, kFar) = frame;
  } else {
    const Cell far = field(frames_, kFar);
    const Cell farther = field(far, kFar);
    const bool areEqualSteps = depthOf(frames_) - depthOf(far) == depthOf(far) - depthOf(farther);
    field(frame, kDepth) = Cell::integer(int32_t(depthOf(frames_) + 1));
    field(frame, kAtomsBelow) = Cell::integer(int32_t(lengthOf(frames_)));
    field(frame, kParent) = frames_;
    field(frame, kFar) = areEqualSteps ? farther : frames_;
  }
  frames_ = frame;
  atoms_ = {};
}

} // namespace lfc::runtime
