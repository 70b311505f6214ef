// Visits the labels of a module.
#pragma once

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// Calls `visit` with a reference to each label in a table of `module`, which may be const.
template <class AnyModule, class Visit> void forEachTableLabel(AnyModule &module, Visit visit) {
  const auto visitTargets = [&](auto &entries) {
    for (auto &entry : entries)
      visit(entry.target);
  };
  for (auto &table : module.implications)
    visitTargets(table.entries);
  for (auto &table : module.termSwitches)
    for (const auto exit : kTermSwitchExits)
      visit(table.*exit);
  for (auto &table : module.constantSwitches)
    visitTargets(table);
  for (auto &table : module.indexSwitches)
    visitTargets(table);
  for (auto &table : module.imports)
    visitTargets(table.predicates.entries);
  visitTargets(module.link.predicates.entries);
}

/// Calls `visit` with the number of each operand of `instruction` that is a label.
template <class Visit> void forEachLabelOperand(const Instruction &instruction, Visit visit) {
  const OpcodeInfo &info = instruction.info();
  for (size_t i = 0; i < info.operandCount; ++i)
    if (info.operands[i] == Operand::Label)
      visit(i);
}

} // namespace lfc::abi
