// Runs goals that are terms and not code: queries, and the arguments of `solve` and `not`.
//
// Each function takes one step and returns the code to go on with. What remains to be done is left
// in frames and choice points that return to small fixed routines, so nothing here recurses.
#pragma once

#include "runtime/engine/state.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::runtime {

/// Solves the goal in register 1.
inline constexpr Op kSolveCode[] = {{.code = Code::builtin, .n = abi::pervasive::kSolve}};

class Goals {
public:
  explicit Goals(State &state);

  const Op *solve(Cell goal);
  const Op *refute(Cell goal);

  /// Backchains on the assumed clause that the context has just found.
  const Op *useAssumed();

private:
  struct Clause {
    Cell head;
    Cell body;
  };

  const Op *solveNext(Cell goal);
  const Op *call(const Spine &goal);
  void pushReturn(const Op *code, uint32_t slots);
  void assume(Cell definition);
  std::vector<Clause> clausesOf(Cell definition);

  Spine spineOf(Cell goal, const char *role);
  /// Copies the arguments and then the types, as a call passes them.
  void spread(const Spine &goal, Cell *to) const;

  State &state_;
  Heap &heap_;
  Control &control_;
  std::vector<Op> builtinCalls_;
};

} // namespace lfc::runtime
