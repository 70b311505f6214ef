// Follows every path forward, through calls, returns and failures, with the set of registers that
// the path has not yet written. No calling convention is assumed.
#include "runtime/engine/liveness.h"

#include <bitset>
#include <unordered_map>

namespace lfc::runtime {
namespace {

using Registers = std::bitset<kRegisterCount>;

/// No builtin has more than three, and a type.
constexpr uint32_t kMostBuiltinArguments = 4;

Registers arguments(uint32_t count) {
  return count == 0 ? Registers() : ~Registers() >> (kRegisterCount - count) << 1;
}

class Liveness {
public:
  explicit Liveness(const Program &program) : program_(program), followed_(program.code.size()) {}

  /// The machine's own routines, which are not in the program, read only what they have loaded.
  void reach(const Op *op, const Registers &unwritten) {
    const size_t at = (uintptr_t(op) - uintptr_t(program_.code.data())) / sizeof(Op);
    if (at >= followed_.size() && !program_.holds(op))
      return;
    Registers &followed = at < followed_.size() ? followed_[at] : followedInAdditions_[op];
    if (const Registers fresh = unwritten & ~followed; fresh.any()) {
      followed |= fresh;
      paths_.emplace_back(op, fresh);
    }
  }

  Registers findRead(const Op *start, const Registers &unwritten) {
    for (step(*start, unwritten); !paths_.empty();) {
      const auto [op, registers] = paths_.back();
      paths_.pop_back();
      step(*op, registers);
    }
    return read_;
  }

private:
  void step(const Op &op, Registers unwritten) {
    const Code code = firstOf(op.code);
    if (code == Code::finish)
      return;
    for (const auto &[reg, use] : usesOf(op))
      if (use == Use::Read && unwritten[reg])
        read_.set(reg);
    for (const auto &[reg, use] : usesOf(op))
      if (use == Use::Write)
        unwritten.reset(reg);

    switch (code) {
    case Code::proceed:
    case Code::fail:
    case Code::trustOlder: return;
    case Code::builtin:
      read_ |= unwritten & arguments(std::max<uint32_t>(kMostBuiltinArguments, op.y));
      return;
    case Code::farBranch: return reach(std::bit_cast<const Op *>(op.cell), unwritten);
    case Code::setReturn: reach(&op + 2, unwritten); break;
    case Code::executeName:
      read_ |= unwritten & arguments(program_.predicates[op.n].unseenArguments);
      for (const Op *const definition : program_.predicates[op.n].definitions)
        reach(definition, unwritten);
      return;
    case Code::switchOnTerm: read_ |= unwritten & arguments(1); [[fallthrough]];
    case Code::switchOnKey:
      program_.switches[op.n].forEachExit([&](const Op *exit) { reach(exit, unwritten); });
      return;
    case Code::tryElse: read_ |= unwritten & arguments(op.y); break;
    case Code::retryElse:
    case Code::trust: unwritten &= ~arguments(op.y); break;
    default: break;
    }
    // A label that an operation does not have leads to the next operation.
    reach(&op + op.to.jump, unwritten);
    const bool onlyJumps = code == Code::execute || code == Code::executeSwitch ||
                           code == Code::branch || code == Code::loop || code == Code::trust;
    if (!onlyJumps)
      reach(&op + op.to.otherwise, unwritten);
  }

  const Program &program_;
  std::vector<Registers> followed_; // for each operation, the registers already followed from it
  std::unordered_map<const Op *, Registers> followedInAdditions_;
  std::vector<std::pair<const Op *, Registers>> paths_;
  Registers read_;
};

} // namespace

void clearDeadRegisters(State &state, const Op *op) {
  Control &control = state.control;
  Registers pointers;
  for (size_t reg = 0; reg < kRegisterCount; ++reg)
    pointers[reg] = !control.registers[reg].isAtom();

  Liveness liveness(state.program);
  liveness.reach(control.continuation, pointers);
  for (const Frame &frame : control.frames())
    liveness.reach(frame.continuation, pointers);
  for (const Choice &choice : control.choices()) {
    liveness.reach(choice.alternative, pointers);
    liveness.reach(choice.thread.continuation, pointers);
  }
  const Registers dead = pointers & ~liveness.findRead(op, pointers);
  for (size_t reg = 0; reg < kRegisterCount; ++reg)
    if (dead[reg])
      control.registers[reg] = Cell::integer(0);
}

} // namespace lfc::runtime
