#include "codegen/assembler.h"

namespace lfc::codegen {

void Assembler::switchOnTerm(abi::TermSwitch exits) {
  emit(abi::Opcode::switch_on_term, module_.termSwitches.size());
  module_.termSwitches.push_back(exits);
}

void Assembler::switchOnConstant(abi::ConstantSwitch table) {
  emit(abi::Opcode::switch_on_constant, table.size(), module_.constantSwitches.size());
  module_.constantSwitches.push_back(std::move(table));
}

void Assembler::finish() {
  for (abi::Instruction &instruction : module_.code) {
    const abi::OpcodeInfo &info = instruction.info();
    for (size_t i = 0; i < info.operandCount; ++i)
      if (info.operands[i] == abi::Operand::Label)
        instruction.setOperand(i, places_[instruction.operand(i)]);
  }
  for (abi::TermSwitch &exits : module_.termSwitches)
    exits = {places_[exits.variable], places_[exits.constant], places_[exits.cons],
             places_[exits.boundVariable]};

  const auto resolve = [&](std::vector<abi::Entry> &entries) {
    for (abi::Entry &entry : entries)
      entry.target = places_[entry.target];
  };
  for (abi::ConstantSwitch &table : module_.constantSwitches)
    resolve(table);
  for (abi::PredicateTable &table : module_.implications)
    resolve(table.entries);
  for (abi::ImportTable &table : module_.imports)
    resolve(table.predicates.entries);
  resolve(module_.link.predicates.entries);
}

} // namespace lfc::codegen
