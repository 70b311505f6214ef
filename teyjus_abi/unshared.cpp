// The routine makes three experiments, and two negations undo them:
//
//   unshared V T :- shared V T, !, fail.       shared V T :- experiments V T, !, fail.
//   unshared V T.                              shared V T.
#include "teyjus_abi/unshared.h"

#include <algorithm>

#include "teyjus_abi/labels.h"

namespace lfc::abi {
namespace {

using enum Opcode;

class RoutineWriter {
public:
  explicit RoutineWriter(Module &module) : module_(module) {}

  void run() {
    const Label start = emit(branch);
    failure_ = emit(fail);
    const Label succeed = emit(trust_me, 0);
    emit(proceed);

    const Label shared = emit(try_me_else, 0, succeed);
    requireNothingWaiting();
    requirePlainVariable();
    requireNoOccurrence();
    emit(neck_cut);
    emit(fail);

    const Label entry = emit(try_me_else, 0, succeed); // first, since it may move the code
    module_.code[start].setOperand(0, entry);
    emit(allocate, 1);
    emit(get_level, 1);
    emit(call, 1, shared);
    emit(cut, 1);
    emit(fail);
  }

private:
  static constexpr uint32_t kV = 1, kT = 2, kList = 3, kG = 4, kTerm = 5, kWitness = 6;

  // `finish_unify` tries the waiting equations if a variable has been bound since it last did so.
  // After a binding it thus forgets that binding just if some equation is waiting. To see whether
  // it has, `G nil = nil` is left waiting, and G is overwritten with `x\ Witness`, which the
  // machine does not take for a binding. Witness then becomes nil only if the first one is
  // remembered.
  void requireNothingWaiting() {
    emit(put_variable_t, kTerm, kTerm);
    emit(get_nil, kTerm);
    emit(finish_unify);

    emit(put_list, kList);
    emit(set_variable_t, kG);
    emit(set_nil);
    emit(put_app, kTerm, kG, 1);
    emit(set_nil);
    emit(put_nil, kG);
    emit(pattern_unify_t, kTerm, kG);
    emit(put_variable_t, kWitness, kWitness);
    emit(put_lambda, kTerm, kWitness, 1);
    emit(get_list, kList);
    emit(set_value_t, kTerm);
    emit(finish_unify);

    emit(put_value_t, kV, kTerm);
    emit(put_value_t, kWitness, 1);
    require(&TermSwitch::constant);
    emit(put_value_t, kTerm, kV);
  }

  // Matching binds a variable at once, and puts off any other flexible term. V goes on as a new
  // variable within the old one, of the same universe.
  void requirePlainVariable() {
    emit(head_normalize_t, kV);
    require(&TermSwitch::variable);
    emit(get_list, kV);
    emit(unify_variable_t, kTerm);
    emit(unify_nil);
    require(&TermSwitch::cons);
    emit(put_value_t, kTerm, kV);
  }

  // With new G and W, `V = G [W | T]` is no pattern, so the machine solves it only if V does not
  // occur on the right and is as new as everything there. V is then nil after `G = x\ nil`.
  void requireNoOccurrence() {
    emit(put_list, kList);
    emit(set_void, 1);
    emit(set_value_t, kT);
    emit(put_variable_t, kG, kG);
    emit(put_app, kTerm, kG, 1);
    emit(set_value_t, kList);
    emit(pattern_unify_t, kV, kTerm);
    emit(put_nil, kTerm);
    emit(put_lambda, kTerm, kTerm, 1);
    emit(pattern_unify_t, kG, kTerm);
    emit(head_normalize_t, kV);
    require(&TermSwitch::constant);
  }

  /// Fails unless a switch on the first register takes that exit.
  void require(Label TermSwitch::*exit) {
    TermSwitch exits{failure_, failure_, failure_, failure_};
    exits.*exit = emit(switch_on_term, module_.termSwitches.size()) + 1;
    module_.termSwitches.push_back(exits);
  }

  Label emit(Opcode opcode, uint32_t a = 0, uint32_t b = 0, uint32_t c = 0) {
    module_.code.emplace_back(opcode, a, b, c);
    return static_cast<Label>(module_.code.size() - 1);
  }

  Module &module_;
  Label failure_ = 0;
};

/// Whether `found` is `wanted`, an instruction of the model, moved to `start`.
bool isCopy(const Module &module, Label start, const Instruction &found, const Module &model,
            const Instruction &wanted) {
  if (found.opcode() != wanted.opcode())
    return false;
  if (wanted.opcode() == switch_on_term)
    return std::ranges::all_of(kTermSwitchExits, [&](const auto exit) {
      return module.termSwitches[found.operand(0)].*exit ==
             model.termSwitches[wanted.operand(0)].*exit + start;
    });
  Instruction moved = wanted;
  forEachLabelOperand(wanted, [&](size_t i) { moved.setOperand(i, wanted.operand(i) + start); });
  return found == moved;
}

} // namespace

void appendUnsharedTest(Module &module) { RoutineWriter(module).run(); }

bool isUnsharedTest(const Module &module, Label start) {
  static const Module model = [] {
    Module routine;
    appendUnsharedTest(routine);
    return routine;
  }();
  return model.code.size() <= module.code.size() - start &&
         std::equal(model.code.begin(), model.code.end(), module.code.begin() + start,
                    [&](const Instruction &wanted, const Instruction &found) {
                      return isCopy(module, start, found, model, wanted);
                    });
}

} // namespace lfc::abi
