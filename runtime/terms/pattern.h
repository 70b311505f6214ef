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
  uint32_t indexOf(Cell atom) const {
    // Most often the arguments are one constant of each level in turn.
    const uint32_t guess = atom.constantLevel() - (size() > 0 ? atoms()[0].constantLevel() : 0);
    return guess < size() && atoms()[guess] == atom ? size() - guess : search(atom);
  }

private:
  /// Orders atoms from the outermost binder in, which is how programs tend to pass them.
  static uint64_t rankOf(Cell atom) {
    return atom.is(Tag::Bound) ? ~atom.bits() : atom.bits() ^ UINT32_MAX;
  }

  uint32_t search(Cell atom) const;
  std::optional<Cell> contract(Cell lambda);

  Heap &heap_;
  Reducer &reducer_;
  WorkStack<Cell> atoms_;
  bool isSorted_ = true; // by rank
  Memo indices_;         // of the atoms, if they are not
};

} // namespace lfc::runtime
