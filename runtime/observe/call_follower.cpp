#include "runtime/observe/call_follower.h"

#include "teyjus_abi/pervasives.h"

namespace lfc::runtime {
namespace {

using abi::Opcode;

bool isRetry(Opcode opcode) {
  using enum abi::Opcode;
  return opcode == retry_me_else || opcode == trust_me || opcode == retry || opcode == trust ||
         opcode == retry_else || opcode == trust_ext;
}

bool isReturnedTo(Opcode opcode) {
  return opcode == Opcode::call || opcode == Opcode::call_name || opcode == Opcode::call_builtin;
}

bool isCall(const abi::Instruction &instruction) {
  using enum abi::Opcode;
  const Opcode opcode = instruction.opcode();
  if (opcode != builtin && opcode != call_builtin)
    return opcode == call || opcode == call_name || opcode == execute || opcode == execute_name;
  const abi::ConstId callee = abi::builtinConstant(instruction.operand(opcode == builtin ? 0 : 1));
  return callee == abi::pervasive::kSolve || callee == abi::pervasive::kNot;
}

/// As from a linker's code to an object's, or on to older clauses.
bool isJump(Opcode opcode) {
  using enum abi::Opcode;
  return isRetry(opcode) || makesChoice(opcode) || opcode == branch || opcode == switch_on_term ||
         opcode == switch_on_constant || opcode == switch_on_bvar || opcode == switch_on_reg;
}

} // namespace

void CallFollower::arrive(abi::Label at, std::optional<abi::Label> last) {
  chain_ = chainAt(at, last);
  const Opcode opcode = module_.code[at].opcode();
  if (makesChoice(opcode))
    shadowAt(choices_, state_.control.choices().size()) = chain_;
  else if (isReturnedTo(opcode))
    shadowAt(frames_, depthOf(state_.control.frame)) = chain_;
}

CallTree::Chain CallFollower::chainAt(abi::Label at, std::optional<abi::Label> last) {
  const uint32_t routine = routines_.at(at);
  CallTree::Chain resumed = chain_;
  if (!last)
    resumed = CallTree::kRoot;
  else if (isRetry(module_.code[at].opcode()))
    resumed = shadowAt(choices_, state_.control.choices().size() - 1);
  else if (at > 0 && isReturnedTo(module_.code[at - 1].opcode()))
    resumed = shadowAt(frames_, depthOf(state_.control.frame));
  else if (const abi::Instruction &before = module_.code[*last];
           isCall(before) || (isJump(before.opcode()) && routines_.at(*last) != routine))
    return tree_.call(chain_, *last, routine);
  else if (at == routines_[routine].entry && at != *last + 1 && !isJump(before.opcode()))
    return calledByInterpreter(routine);
  return tree_.routineOf(resumed) == routine ? resumed : calledByInterpreter(routine);
}

/// A goal that was a term belongs to the clause that waits for it, or else to the query.
CallTree::Chain CallFollower::calledByInterpreter(uint32_t routine) {
  const auto [next, frame] =
      state_.control.findReturn([&](const Op *op) { return state_.program.holds(op); });
  if (next == nullptr || next->code != Code::observe)
    return tree_.call(CallTree::kRoot, 0, routine);
  return tree_.call(shadowAt(frames_, depthOf(frame)), next->n - 1, routine);
}

CallTree::Chain &CallFollower::shadowAt(Shadows &shadows, size_t depth) {
  if (depth >= shadows.size())
    shadows.resize(2 * depth + 1, CallTree::kRoot);
  return shadows[depth];
}

} // namespace lfc::runtime
