// Lists the unknowns and the instances of blocks that some terms depend on: in the order of their
// first occurrences, and each after those in its type.
#pragma once

#include "frontend/meta/variables.h"

namespace lfc::meta {

/// No other walk over the variables may run between two calls of `add`.
class Inventory {
public:
  explicit Inventory(Variables &variables) : variables_(variables), walk_(variables.newWalk()) {}

  void add(const Term *term) {
    if (term->hasFree)
      visit(term);
  }

  std::vector<uint32_t> unknowns;
  std::vector<const Instance *> instances;

private:
  void visit(const Term *term);
  void visitVariable(uint32_t number);

  Variables &variables_;
  uint64_t walk_;
};

} // namespace lfc::meta
