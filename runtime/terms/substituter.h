// Puts terms for de Bruijn indices. It enters only the nodes that mention them.
//
// Atoms go in lazily: a step copies a few nodes, and leaves closures for the rest and for every
// binder. A node is thus copied once, however many binders are opened around it. Other terms go in
// at once, since an environment would keep them alive, and hide which of them the body uses.
#pragma once

#include "runtime/terms/environment.h"
#include "runtime/terms/rewriter.h"
#include "runtime/terms/suspension.h"

namespace lfc::runtime {

class Substituter {
public:
  explicit Substituter(Heap &heap);

  /// One beta step, with as many arguments as `function` has binders. Requires: it is a Lambda, or
  /// a closure of one.
  Cell contract(Cell function, Cells arguments);

  /// These overwrite a closure: with a term whose head shows, or one with no closure of its making.
  Cell advance(Cell closure);
  Cell unfold(Cell closure);

  /// `term` as seen from under `binders` more binders.
  Cell shift(Cell term, uint32_t binders);

  /// How many nodes have been entered.
  uint64_t visited() const { return rewriter_.visited() + stepper_.visited() + shifter_.visited(); }

private:
  Cell contractEagerly(Cell lambda, Cells arguments);
  Cell instantiate(Cell term, Environment environment);

  Heap &heap_;
  Rewriter rewriter_;
  Rewriter stepper_;
  Rewriter shifter_;
};

} // namespace lfc::runtime
