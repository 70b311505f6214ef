// The atoms that a closure has for its loose indices: a chain of frames on the heap, newest first.
//
// Each frame also has a long link, by which the chain is a skew-binary list. To extend it takes
// constant time, and to look an index up takes time in the logarithm of its length.
#pragma once

#include "runtime/terms/heap.h"

namespace lfc::runtime {

class Environment {
public:
  static constexpr Cell kEmpty = Cell::integer(0);

  /// `frames`, and then `atoms`, of which the last is index 1. They need not be resolved.
  Environment(Heap &heap, Cell frames, Cells atoms = {})
      : heap_(heap), frames_(frames), atoms_(atoms) {}

  Cell operator[](uint32_t index) const {
    return index <= atoms_.size() ? heap_.resolve(atoms_[atoms_.size() - index])
                                  : lookUp(index - uint32_t(atoms_.size()));
  }

  /// All of it as a term. Most bodies have no binder, and never ask.
  Cell stored() {
    if (!atoms_.empty())
      addFrame();
    return frames_;
  }

protected:
  enum Field : uint32_t { kDepth, kAtomsBelow, kParent, kFar, kAtoms };

  /// Damaged code may use a term that backtracking has given up, whose frames are then anything.
  Cell &field(Cell frame, uint32_t which) const {
    if (!frame.is(Tag::Apply) || which >= frame.size()) [[unlikely]]
      reject();
    return heap_.children(frame)[which];
  }
  [[noreturn]] static void reject();

  uint32_t depthOf(Cell frame) const { return field(frame, kDepth).value(); }
  uint32_t atomsBelow(Cell frame) const { return field(frame, kAtomsBelow).value(); }
  uint32_t lengthOf(Cell frame) const { return atomsBelow(frame) + frame.size() - kAtoms; }

  Cell lookUp(uint32_t index) const;
  void addFrame();

  Heap &heap_;
  Cell frames_;
  Cells atoms_;
};

} // namespace lfc::runtime
