#include "codegen/assembler.h"

#include "teyjus_abi/labels.h"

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
  for (abi::Instruction &instruction : module_.code)
    abi::forEachLabelOperand(
        instruction, [&](size_t i) { instruction.setOperand(i, places_[instruction.operand(i)]); });
  abi::forEachTableLabel(module_, [&](abi::Label &label) { label = places_[label]; });
}

} // namespace lfc::codegen
