// Knows where each value of a clause is while its code is emitted, and moves values about.
//
// Registers are given out in one forward sweep. A value goes straight into the register in which
// the next call wants it, if that is free. Every variable is on the heap, so nothing that a clause
// builds or passes on refers to its frame.
#pragma once

#include <array>
#include <map>

#include "codegen/frame.h"
#include "codegen/output.h"

namespace lfc::codegen {

/// The instructions that do one thing with each sort of atom.
struct AtomOpcodes {
  abi::Opcode constant, nil, integer, real, string, index, sort;
};

/// Whether a field may be a function, which is not unified in place.
inline bool isWrapped(ir::wam::Operand field) {
  return field.is(ir::wam::Operand::Tag::Use) && field.content == ir::wam::Content::Term;
}

/// Whether it is a `get_structure` with such a field. That first switches on its subject, in the
/// first register.
bool testsSubject(const ir::wam::Instruction &instruction);

class Values {
public:
  using Operand = ir::wam::Operand;

  Values(Output &output, const ir::wam::Clause &clause, const Frame &frame);

  /// Frees what the instruction before needed last, and goes on to the one at `position`.
  void advanceTo(uint32_t position);

  uint32_t registerOf(Operand value) const { return registers_[value.value]; }
  uint32_t slotOf(Operand value) const { return frame_.slots[value.value]; }
  bool isOccupied(uint32_t reg) const { return holders_[reg] != kFree; }
  /// Whether nothing reads a value that is being defined.
  bool isDead(Operand value) const;

  /// A register for a value that is being defined. `settle` must follow once it is there.
  uint32_t define(Operand value);
  void arrive(Operand value, uint32_t reg) { occupy(reg, value.value); }
  /// Copies a new value into its slot, if it has one.
  void settle(Operand value);
  /// A register until the end of this instruction.
  uint32_t temporary();
  /// A register that holds the value: its own, or `spare`.
  uint32_t load(Operand value, uint32_t spare);
  /// Frees the value's register now, if this instruction is the last to need it.
  void release(Operand value);

  /// Emits an instruction that takes the value from a register, or its twin that takes a slot.
  void emitUse(abi::Opcode onRegister, abi::Opcode onSlot, Operand value, uint32_t second = 0);
  /// `reg` is the instruction's first operand, or 0 if it has no register.
  void emitAtom(const AtomOpcodes &opcodes, uint32_t reg, const ir::Term *atom);
  void put(Operand value, uint32_t reg);

  /// Puts the arguments into registers 1, 2, … and forgets all registers.
  void pass(ir::wam::Operands arguments);
  /// The same for a computation, after which every value is still at hand. One that `evaluates`
  /// overwrites its second argument, and makes the first a literal.
  void lend(ir::wam::Operands arguments, bool evaluates);

private:
  static constexpr uint32_t kFree = ~uint32_t{0};
  static constexpr uint32_t kTemporary = kFree - 1;

  void occupy(uint32_t reg, uint32_t value);
  void vacate(uint32_t reg);
  uint32_t findFree() const;
  void move(bool isType, uint32_t from, uint32_t to);
  void shuffle(ir::wam::Operands arguments);
  /// Makes or loads the arguments, from register `first` on, that were in no register.
  void fill(ir::wam::Operands arguments, uint32_t first);
  void clearWayFor(ir::wam::Operands arguments, bool evaluates);
  void keep(Operand variable, uint32_t reg);
  void makeResult(Operand variable);
  /// For a value that must last from that position on.
  uint32_t registerFor(uint32_t value, uint32_t from) const;
  bool isNeededLater(uint32_t value) const;

  Output &output_;
  Assembler &assembler_;
  const Frame &frame_;
  std::vector<uint8_t> registers_;         // by value; 0 if it is in none
  std::array<uint32_t, kScratch> holders_; // by register
  std::vector<uint32_t> occupied_;
  std::map<uint32_t, uint32_t> borrowed_; // by position: so many first registers are needed there
  uint32_t firstUnwanted_ = 1;            // no argument goes into a register from here on
  uint32_t position_ = 0;
};

} // namespace lfc::codegen
