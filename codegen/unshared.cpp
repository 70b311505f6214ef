// Whether V is an unbound variable of the current universe that the term T does not reach.
//
// No instruction asks that, but unification does. With new G and W, `V = G [W | T]` is no pattern,
// so the machine binds V only if it is a variable, does not occur on the right, and is as new as
// everything there; otherwise the equation waits. After `G = x\ nil`, V is nil just if it was
// bound. Two negations undo the experiment:
//
//   unshared V T :- shared V T, !, fail.       shared V T :- experiment V T, !, fail.
//   unshared V T.                              shared V T.
#include "codegen/procedure_code.h"

namespace lfc::codegen {
namespace {

using enum abi::Opcode;

void emitExperiment(Assembler &code, abi::Label failure) {
  constexpr uint32_t kV = 1, kT = 2, kList = 3, kG = 4, kTerm = 5;
  const abi::Label flexible = code.newLabel();
  const abi::Label bound = code.newLabel();
  code.switchOnTerm({flexible, failure, failure, failure});
  code.place(flexible);
  code.emit(put_list, kList);
  code.emit(set_void, 1);
  code.emit(set_value_t, kT);
  code.emit(put_variable_t, kG, kG);
  code.emit(put_app, kTerm, kG, 1);
  code.emit(set_value_t, kList);
  code.emit(pattern_unify_t, kV, kTerm);
  code.emit(put_nil, kTerm);
  code.emit(put_lambda, kTerm, kTerm, 1);
  code.emit(pattern_unify_t, kG, kTerm);
  code.emit(head_normalize_t, kV);
  code.switchOnTerm({failure, bound, failure, failure});
  code.place(bound);
}

} // namespace

void emitUnsharedTest(Output &output, abi::Label label) {
  Assembler &code = output.assembler;
  const abi::Label shared = code.newLabel();
  const abi::Label succeed = code.newLabel();

  code.place(label);
  code.emit(try_me_else, 0, succeed);
  code.emit(allocate, 1);
  code.emit(get_level, 1);
  code.emit(call, 1, shared);
  code.emit(cut, 1);
  code.emit(fail);

  code.place(shared);
  code.emit(try_me_else, 0, succeed);
  emitExperiment(code, output.failure);
  code.emit(neck_cut);
  code.emit(fail);

  code.place(succeed);
  code.emit(trust_me, 0);
  code.emit(proceed);
}

} // namespace lfc::codegen
