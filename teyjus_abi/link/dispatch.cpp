#include "teyjus_abi/link/dispatch.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

namespace lfc::abi {
namespace {

Label nextLabel(const Module &module) { return module.code.size(); }

Label emit(Module &module, Opcode opcode, uint32_t a = 0, uint32_t b = 0, uint32_t c = 0) {
  module.code.emplace_back(opcode, a, b, c);
  return nextLabel(module) - 1;
}

bool startsWith(const Module &module, Label label, Opcode opcode) {
  return module.code[label].opcode() == opcode;
}

/// try n, L1; retry n, L2; ...; trust n, Lk, without the targets that fail at once.
Label emitChoice(Module &module, std::vector<Label> targets, uint32_t arity) {
  const Label first = targets.front();
  std::erase_if(targets, [&](Label target) { return startsWith(module, target, Opcode::fail); });
  if (targets.size() <= 1)
    return targets.empty() ? first : targets.front();
  const Label start = emit(module, Opcode::try_, arity, targets.front());
  for (size_t i = 1; i < targets.size(); ++i)
    emit(module, i + 1 < targets.size() ? Opcode::retry : Opcode::trust, arity, targets[i]);
  return start;
}

/// A count that is cut short here marks a switch for `splitLongSwitches`.
Label emitSwitch(Module &module, ConstantSwitch table) {
  const auto count = static_cast<uint8_t>(table.size());
  module.constantSwitches.push_back(std::move(table));
  return emit(module, Opcode::switch_on_constant, count, module.constantSwitches.size() - 1);
}

/// One switch for several, if each of `exits` is a switch or a failure.
std::optional<Label> joinSwitches(Module &module, const std::vector<Label> &exits, uint32_t arity) {
  std::map<ConstId, std::vector<Label>> targets;
  for (const Label exit : exits) {
    if (startsWith(module, exit, Opcode::fail))
      continue;
    if (!startsWith(module, exit, Opcode::switch_on_constant))
      return std::nullopt;
    for (const Entry &entry : module.constantSwitches[module.code[exit].operand(1)])
      targets[entry.key].push_back(entry.target);
  }
  if (targets.empty())
    return exits.front();
  ConstantSwitch table;
  for (const auto &[key, labels] : targets)
    table.push_back({key, emitChoice(module, labels, arity)});
  return emitSwitch(module, std::move(table));
}

/// Each part but the last is tried under a choice point, which a hit drops again:
///
///       try_me_else 1, M; switch_on_constant {c: H, ...}; H: trust 1, code of c; ...
///   M:  trust_me 1; the next part
Label emitSwitchChain(Module &module, const ConstantSwitch &table) {
  const Label start = nextLabel(module);
  auto first = table.begin();
  for (; table.end() - first > kMaxByteOperand; first += kMaxByteOperand) {
    const Label firstHit = nextLabel(module) + 2;
    ConstantSwitch part;
    for (uint32_t i = 0; i < kMaxByteOperand; ++i)
      part.push_back({first[i].key, firstHit + i});
    emit(module, Opcode::try_me_else, 1, firstHit + kMaxByteOperand);
    emitSwitch(module, std::move(part));
    for (uint32_t i = 0; i < kMaxByteOperand; ++i)
      emit(module, Opcode::trust, 1, first[i].target);
    emit(module, Opcode::trust_me, 1);
  }
  emitSwitch(module, {first, table.end()});
  return start;
}

} // namespace

Label joinDefinitions(Module &module, const std::vector<Label> &definitions, uint32_t arity) {
  const auto isIndexed = [&](Label at) { return startsWith(module, at, Opcode::switch_on_term); };
  if (definitions.size() == 1 || !std::all_of(definitions.begin(), definitions.end(), isIndexed))
    return emitChoice(module, definitions, arity);

  const auto exitsOf = [&](Label TermSwitch::*exit) {
    std::vector<Label> exits(definitions.size());
    std::transform(definitions.begin(), definitions.end(), exits.begin(),
                   [&](Label at) { return module.termSwitches[module.code[at].operand(0)].*exit; });
    return exits;
  };
  // Any other use of a constant needs the switch_on_term of its own definition just before it.
  const std::optional<Label> constant = joinSwitches(module, exitsOf(&TermSwitch::constant), arity);
  const Label all = emitChoice(module, definitions, arity);
  module.termSwitches.push_back({.variable = all,
                                 .constant = constant.value_or(all),
                                 .cons = emitChoice(module, exitsOf(&TermSwitch::cons), arity),
                                 .boundVariable = all});
  return emit(module, Opcode::switch_on_term, module.termSwitches.size() - 1);
}

Label joinOlderCode(Module &module, Label definition, uint32_t arity, uint32_t position) {
  const Label start =
      emit(module, Opcode::switch_on_reg, position, nextLabel(module) + 1, definition);
  emit(module, Opcode::try_, arity, definition);
  emit(module, Opcode::trust_ext, arity, position);
  return start;
}

void splitLongSwitches(Module &module) {
  std::map<uint32_t, Label> chains; // by table
  for (Label at = 0; at < module.code.size(); ++at) {
    if (!startsWith(module, at, Opcode::switch_on_constant))
      continue;
    const uint32_t table = module.code[at].operand(1);
    if (module.constantSwitches[table].size() > kMaxByteOperand)
      chains[table] = emitSwitchChain(module, std::exchange(module.constantSwitches[table], {}));
    if (const auto chain = chains.find(table); chain != chains.end())
      module.code[at] = Instruction(Opcode::branch, chain->second);
  }
}

} // namespace lfc::abi
