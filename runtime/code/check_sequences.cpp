// The interpreter fills and reads a node's cells through a bare pointer. This pass proves that the
// pointer stays within the node, which the file format's verifier leaves open.
#include <fmt/format.h>

#include "runtime/code/loading.h"
#include "runtime/error.h"
#include "teyjus_abi/disassembler.h"
#include "teyjus_abi/unchecked_bind.h"

namespace lfc::runtime {
namespace {

/// How many cells the two pointers have ahead of them.
struct Room {
  int64_t terms = 0;
  int64_t types = 0;
};

bool isBetween(abi::Opcode opcode, abi::Opcode first, abi::Opcode last) {
  return first <= opcode && opcode <= last;
}

Room roomAfter(const abi::Module &module, const abi::Instruction &instruction, Room room) {
  using enum abi::Opcode;
  const abi::Opcode opcode = instruction.opcode();
  if (opcode == set_void || opcode == unify_void)
    room.terms -= instruction.operand(0);
  else if (isBetween(opcode, set_variable_t, set_value_p) || opcode == set_lambda ||
           isBetween(opcode, set_m_const, set_index) ||
           isBetween(opcode, unify_variable_t, unify_nil))
    --room.terms;
  else if (opcode == put_app || opcode == get_m_structure || opcode == get_p_structure)
    room.terms = instruction.operand(2);
  else if (opcode == put_list || opcode == get_list)
    room.terms = 2;
  else if (isBetween(opcode, set_type_variable_t, set_type_constant) ||
           isBetween(opcode, unify_type_variable_t, unify_type_constant))
    --room.types;
  else if (opcode == put_type_arrow || opcode == get_type_arrow)
    room.types = 2;
  else if (opcode == put_type_structure || opcode == get_type_structure)
    room.types = module.kind(instruction.operand(1)).arity;
  else if (isBetween(opcode, call, switch_on_reg) || isBetween(opcode, call_builtin, fail))
    room = {};

  for (size_t i = 0; i < instruction.info().operandCount; ++i) {
    if (instruction.info().operands[i] != abi::Operand::Const)
      continue;
    if (const uint32_t types = module.constant(instruction.operand(i)).typeEnvSize; types > 0)
      room.types = opcode == set_univ_tag || opcode == get_m_constant || opcode == unify_m_constant
                       ? 0
                       : types;
  }
  return room;
}

bool matchesTypes(const abi::Instruction &instruction) {
  return instruction.opcode() == abi::Opcode::get_p_constant ||
         instruction.opcode() == abi::Opcode::unify_p_constant;
}

/// Whether the jump that matches a polymorphic constant skips nothing but its types.
bool skipsOnlyTypes(const abi::Module &module, size_t at, abi::Label label) {
  using enum abi::Opcode;
  return label > at &&
         std::all_of(module.code.begin() + ptrdiff_t(at) + 1, module.code.begin() + label,
                     [](const abi::Instruction &skipped) {
                       return isBetween(skipped.opcode(), put_type_variable_t,
                                        unify_type_constant) ||
                              skipped.opcode() == create_type_variable;
                     });
}

} // namespace

std::vector<bool> findTargets(const abi::Module &module) {
  std::vector<bool> targets(module.code.size());
  const auto markEntries = [&](const std::vector<abi::Entry> &entries) {
    for (const abi::Entry &entry : entries)
      targets[entry.target] = true;
  };
  for (const abi::PredicateTable &table : module.implications)
    markEntries(table.entries);
  for (const abi::ImportTable &table : module.imports)
    markEntries(table.predicates.entries);
  std::for_each(module.constantSwitches.begin(), module.constantSwitches.end(), markEntries);
  std::for_each(module.indexSwitches.begin(), module.indexSwitches.end(), markEntries);
  for (const abi::TermSwitch &exits : module.termSwitches)
    for (const abi::Label label : {exits.variable, exits.constant, exits.cons, exits.boundVariable})
      targets[label] = true;

  for (size_t at = 0; at < module.code.size(); ++at) {
    const abi::Instruction &instruction = module.code[at];
    for (size_t i = 0; i < instruction.info().operandCount; ++i) {
      const abi::Label label = instruction.operand(i);
      if (instruction.info().operands[i] == abi::Operand::Label &&
          !(matchesTypes(instruction) && skipsOnlyTypes(module, at, label)))
        targets[label] = true;
    }
  }
  return targets;
}

void checkSequences(const abi::Module &module, const std::vector<bool> &targets) {
  Room room;
  std::vector<bool> typesSkipped(module.code.size());
  for (size_t at = 0; at < module.code.size(); ++at) {
    const abi::Instruction &instruction = module.code[at];
    if (targets[at])
      room = {};
    if (typesSkipped[at])
      room.types = 0;
    room = roomAfter(module, instruction, room);
    if (at > 0 && abi::startsUncheckedBind(module, at - 1))
      room = {.terms = 1};
    if (room.terms < 0 || room.types < 0)
      throw Error(fmt::format("instruction {} ({}) is outside the arguments of any term", at,
                              abi::disassemble(module, abi::Routines(module), instruction)));
    if (matchesTypes(instruction))
      typesSkipped[instruction.operand(instruction.info().operandCount - 1)] = true;
  }
}

} // namespace lfc::runtime
