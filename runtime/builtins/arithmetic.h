// Evaluates expressions over integers, reals and strings. Integers have 32 bits and wrap around.
#pragma once

#include <compare>

#include "runtime/engine/state.h"

namespace lfc::runtime {

class Evaluator {
public:
  explicit Evaluator(State &state);

  /// Returns a literal. Throws an Error that says what is wrong with the expression.
  Cell evaluate(Cell expression);

  std::partial_ordering compare(Cell left, Cell right);

  // These throw an Error for anything but a literal of their kind.
  static int32_t integerOf(Cell value);
  static float realOf(Cell value);
  const std::string &textOf(Cell value) const;

private:
  struct Job {
    Cell term;
    bool isOpen; // the values of its operands are on top of `values_`
  };

  void open(Cell term);
  Cell compute(Symbol function, Cell first, Cell second, Cell third);
  Cell concatenate(const std::string &front, const std::string &back);
  Cell substring(const std::string &text, int64_t start, int64_t length);

  State &state_;
  WorkStack<Job> jobs_;
  WorkStack<Cell> values_;
};

} // namespace lfc::runtime
