// Unfolds an abstraction of suspension.h into a Lambda: its constants become indices, and the
// variables that could mention them are raised. One walk does the abstractions within it too.
#pragma once

#include <vector>

#include "runtime/terms/substituter.h"

namespace lfc::runtime {

class Abstractor {
public:
  Abstractor(Heap &heap, Substituter &substituter)
      : heap_(heap), substituter_(substituter), rewriter_(heap) {}

  /// Overwrites `abstraction` with the result.
  Cell unfold(Cell abstraction);

  /// How many nodes have been entered, and how many variables bound.
  uint64_t visited() const { return rewriter_.visited(); }
  uint64_t raised() const { return raised_; }

private:
  /// An abstraction that the walk is within.
  struct Enclosure {
    Abstraction abstraction;
    uint32_t depth;  // just outside it
    uint32_t number; // equal for enclosures that give each constant the same binder
  };

  bool isVariableBelow(Cell term) const;
  Visit visit(Cell &term, uint32_t depth);
  void enter(const Abstraction &abstraction, uint32_t depth);
  void leaveUpTo(uint32_t depth);
  void raise(Cell variable);
  uint32_t numberOf(uint32_t first, uint32_t second);

  Heap &heap_;
  Substituter &substituter_;
  Rewriter rewriter_;

  Level base_ = 0; // of the outermost
  std::vector<Enclosure> enclosures_;
  Memo binderOf_;                     // by constant: the depth just inside its binder, or 0
  std::vector<Cell> hidden_;          // what the enclosures have overwritten there
  std::vector<uint32_t> enclosureAt_; // by depth: the number of the enclosure at the last visit
  Memo numbers_;                      // of pairs
  uint32_t lastNumber_ = 0;
  std::vector<Cell> arguments_;
  uint64_t raised_ = 0;
};

} // namespace lfc::runtime
