#include "codegen/values.h"

#include <algorithm>
#include <cassert>

#include <llvm/ADT/STLExtras.h>

namespace lfc::codegen {
namespace {

using enum abi::Opcode;

constexpr AtomOpcodes kPutAtom{put_m_const, put_nil,   put_integer,   put_float,
                               put_string,  put_index, put_type_const};

/// While fewer registers are in use, a value that has a slot may stay in its register too.
constexpr size_t kMaxCopies = 16;

} // namespace

bool testsSubject(const ir::wam::Instruction &instruction) {
  return instruction.op == ir::wam::Op::GetStructure &&
         llvm::any_of(instruction.from(2), isWrapped);
}

Values::Values(Output &output, const ir::wam::Clause &clause, const Frame &frame)
    : output_(output), assembler_(output.assembler), frame_(frame),
      registers_(clause.registerCount) {
  holders_.fill(kFree);
  for (uint32_t at = 0; at < clause.code.size(); ++at) {
    const ir::wam::Instruction &instruction = clause.code[at];
    if (ir::wam::isCall(instruction.op))
      firstUnwanted_ = std::max<uint32_t>(firstUnwanted_, instruction.operands.size() + 1);
    if (isComputation(instruction))
      borrowed_[at] = instruction.operands.size() - 1;
    else if (testsSubject(instruction))
      borrowed_[at] = 1;
  }
}

void Values::occupy(uint32_t reg, uint32_t value) {
  holders_[reg] = value;
  occupied_.push_back(reg);
  if (value != kTemporary)
    registers_[value] = static_cast<uint8_t>(reg);
}

void Values::vacate(uint32_t reg) {
  if (holders_[reg] != kTemporary)
    registers_[holders_[reg]] = 0;
  holders_[reg] = kFree;
  std::erase(occupied_, reg);
}

void Values::advanceTo(uint32_t position) {
  position_ = position;
  for (size_t i = occupied_.size(); i-- > 0;)
    if (const uint32_t value = holders_[occupied_[i]];
        value == kTemporary || frame_.lifetimes[value].lastUse < position)
      vacate(occupied_[i]);
}

bool Values::isDead(Operand value) const {
  return slotOf(value) == 0 && !frame_.lifetimes[value.value].isRead;
}

uint32_t Values::findFree() const {
  for (uint32_t reg = firstUnwanted_; reg < kScratch; ++reg)
    if (holders_[reg] == kFree)
      return reg;
  const auto free = std::find(holders_.rbegin(), holders_.rend() - 1, kFree);
  assert(free != holders_.rend() - 1 && "the frame takes what the registers cannot");
  return static_cast<uint32_t>(holders_.rend() - 1 - free);
}

// It is no use going into a register that another instruction will need first.
uint32_t Values::registerFor(uint32_t value, uint32_t from) const {
  const Lifetime &lifetime = frame_.lifetimes[value];
  const uint32_t wanted = lifetime.argument;
  if (wanted == 0 || holders_[wanted] != kFree || lifetime.wantedAt < position_)
    return findFree();
  const auto next = borrowed_.lower_bound(from);
  const bool isInTheWay =
      next != borrowed_.end() && next->first < lifetime.wantedAt && wanted <= next->second;
  return isInTheWay ? findFree() : wanted;
}

uint32_t Values::define(Operand value) {
  const uint32_t reg = registerFor(value.value, position_ + 1);
  occupy(reg, value.value);
  return reg;
}

void Values::settle(Operand value) {
  if (slotOf(value) == 0)
    return;
  assembler_.emit(value.isType() ? get_type_variable_p : get_variable_p, slotOf(value),
                  registerOf(value));
  if (occupied_.size() > kMaxCopies)
    vacate(registerOf(value));
}

uint32_t Values::temporary() {
  const uint32_t reg = findFree();
  occupy(reg, kTemporary);
  return reg;
}

uint32_t Values::load(Operand value, uint32_t spare) {
  if (value.isRegister() && registerOf(value) != 0)
    return registerOf(value);
  put(value, spare);
  return spare;
}

void Values::release(Operand value) {
  if (registerOf(value) != 0 && frame_.lifetimes[value.value].lastUse == position_)
    vacate(registerOf(value));
}

void Values::emitUse(abi::Opcode onRegister, abi::Opcode onSlot, Operand value, uint32_t second) {
  if (registerOf(value) != 0)
    assembler_.emit(onRegister, registerOf(value), second);
  else
    assembler_.emit(onSlot, slotOf(value), second);
}

void Values::emitAtom(const AtomOpcodes &opcodes, uint32_t reg, const ir::Term *atom) {
  const auto emit = [&](abi::Opcode opcode, uint32_t a = 0, uint32_t b = 0) {
    reg == 0 ? assembler_.emit(opcode, a, b) : assembler_.emit(opcode, reg, a, b);
  };
  switch (atom->tag) {
  case ir::Term::Tag::Int: return emit(opcodes.integer, static_cast<uint32_t>(atom->integer()));
  case ir::Term::Tag::Real: {
    const abi::Real real = abi::encodeReal(atom->real());
    return emit(opcodes.real, real.mantissa, real.exponent);
  }
  case ir::Term::Tag::String: return emit(opcodes.string, output_.symbols.string(atom));
  case ir::Term::Tag::Bound: return emit(opcodes.index, atom->index());
  case ir::Term::Tag::Sort: return emit(opcodes.sort, output_.symbols(atom->kind()));
  default:
    if (atom->constant() == ir::pervasive::kNil)
      return emit(opcodes.nil);
    return emit(opcodes.constant, output_.symbols(atom->constant()));
  }
}

void Values::put(Operand value, uint32_t reg) {
  if (!value.isRegister())
    emitAtom(kPutAtom, reg, value.atom);
  else if (value.isType())
    emitUse(put_type_value_t, put_type_value_p, value, reg);
  else
    emitUse(put_value_t, put_value_p, value, reg);
}

void Values::move(bool isType, uint32_t from, uint32_t to) {
  assembler_.emit(isType ? put_type_value_t : put_value_t, from, to);
}

// A register is overwritten only when no move still reads it. A cycle goes through kScratch.
void Values::shuffle(ir::wam::Operands arguments) {
  struct Move {
    uint32_t from, to;
    bool isType;
  };
  std::vector<Move> moves;
  for (uint32_t to = 1; to <= arguments.size(); ++to)
    if (const Operand &value = arguments[to - 1];
        value.is(Operand::Tag::Use) && registerOf(value) != 0 && registerOf(value) != to)
      moves.push_back({registerOf(value), to, value.isType()});

  while (!moves.empty()) {
    const auto ready = llvm::find_if(moves, [&](const Move &candidate) {
      return llvm::none_of(moves, [&](const Move &other) { return other.from == candidate.to; });
    });
    if (ready != moves.end()) {
      move(ready->isType, ready->from, ready->to);
      moves.erase(ready);
      continue;
    }
    const Move blocked = moves.front();
    move(blocked.isType, blocked.from, kScratch);
    for (Move &other : moves)
      if (other.from == blocked.from)
        other.from = kScratch;
  }
}

void Values::fill(ir::wam::Operands arguments, uint32_t first) {
  for (uint32_t reg = first; reg <= arguments.size(); ++reg) {
    const Operand &value = arguments[reg - 1];
    if (value.is(Operand::Tag::Def)) {
      assembler_.emit(value.isType() ? put_type_variable_t : put_variable_t, reg, reg);
      if (slotOf(value) != 0)
        assembler_.emit(value.isType() ? get_type_variable_p : get_variable_p, slotOf(value), reg);
      for (uint32_t other = reg + 1; other <= arguments.size(); ++other)
        if (const Operand &use = arguments[other - 1];
            slotOf(value) == 0 && use.isRegister() && use.value == value.value)
          move(value.isType(), reg, other);
    } else if (!value.isRegister() || (registerOf(value) == 0 && slotOf(value) != 0)) {
      put(value, reg);
    }
  }
}

void Values::pass(ir::wam::Operands arguments) {
  shuffle(arguments);
  fill(arguments, 1);
  while (!occupied_.empty())
    vacate(occupied_.back());
}

bool Values::isNeededLater(uint32_t value) const {
  return value != kFree && frame_.lifetimes[value].lastUse > position_;
}

void Values::clearWayFor(ir::wam::Operands arguments, bool evaluates) {
  for (uint32_t reg = 1; reg <= arguments.size(); ++reg) {
    const uint32_t value = holders_[reg];
    const Operand &argument = arguments[reg - 1];
    const bool stays = argument.isRegister() && argument.value == value && !(evaluates && reg == 2);
    if (stays || !isNeededLater(value))
      continue;
    const uint32_t aside = registerFor(value, position_);
    assembler_.emit(put_value_t, reg, aside);
    vacate(reg);
    occupy(aside, value);
  }
}

void Values::keep(Operand variable, uint32_t reg) {
  if (holders_[reg] != kFree)
    vacate(reg);
  occupy(reg, variable.value);
}

// It is a literal before anything can refer to its place, so that may be in the frame.
void Values::makeResult(Operand variable) {
  if (slotOf(variable) != 0)
    return assembler_.emit(put_variable_p, slotOf(variable), 1);
  const bool staysFirst = frame_.lifetimes[variable.value].argument == 1;
  keep(variable, staysFirst ? 1 : registerFor(variable.value, position_));
  assembler_.emit(put_variable_t, registerOf(variable), 1);
}

void Values::lend(ir::wam::Operands arguments, bool evaluates) {
  clearWayFor(arguments, evaluates);
  shuffle(arguments);
  const bool makesResult = evaluates && arguments[0].is(Operand::Tag::Def) &&
                           !(arguments[1].isRegister() && arguments[1].value == arguments[0].value);
  const uint32_t first = makesResult ? 2 : 1;
  fill(arguments, first);
  if (makesResult)
    makeResult(arguments[0]);
  for (uint32_t reg = first; reg <= arguments.size(); ++reg)
    if (arguments[reg - 1].is(Operand::Tag::Def))
      keep(arguments[reg - 1], reg);
}

} // namespace lfc::codegen
