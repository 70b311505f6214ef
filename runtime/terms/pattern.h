// The arguments of a flexible term in the pattern fragment: distinct bound variables, and distinct
// constants that its head could not mention by itself.
#pragma once

#include "runtime/terms/reducer.h"

namespace lfc::runtime {

class Pattern {
public:
  Pattern(Heap &heap, Reducer &reducer) : heap_(heap), reducer_(reducer), atoms_(heap.limit()) {}

  /// Takes the arguments of `flexible`, eta-contracted. False if they are no pattern.
  bool read(const Spine &flexible);

  Cells atoms() const { return atoms_.items(); }
  uint32_t size() const { return uint32_t(atoms_.size()); }

  /// The de Bruijn index that stands for `atom` under one binder for each argument, or 0.
  uint32_t indexOf(Cell atom) const;

private:
  static constexpr size_t kMostSearched = 8;

  std::optional<Cell> contract(Cell lambda);

  Heap &heap_;
  Reducer &reducer_;
  WorkStack<Cell> atoms_;
  Memo indices_; // of the atoms, if there are too many to search
};

} // namespace lfc::runtime
