#include "teyjus_abi/routines.h"

#include <unordered_map>
#include <utility>

#include <fmt/format.h>

#include "teyjus_abi/spelling.h"

namespace lfc::abi {
namespace {

bool isDirectCall(Opcode opcode) { return opcode == Opcode::call || opcode == Opcode::execute; }

std::vector<Label> successorsOf(const Module &module, Label at) {
  const Instruction &instruction = module.code[at];
  std::vector<Label> successors;
  if (canFallThrough(instruction.opcode()))
    successors.push_back(at + 1);
  for (size_t i = 0; i < instruction.info().operandCount; ++i) {
    const Operand kind = instruction.info().operands[i];
    const uint32_t value = instruction.operand(i);
    if (kind == Operand::Label && !isDirectCall(instruction.opcode())) {
      successors.push_back(value);
    } else if (kind == Operand::TermSwitch) {
      for (const auto exit : kTermSwitchExits)
        successors.push_back(module.termSwitches[value].*exit);
    } else if (kind == Operand::ConstantSwitch || kind == Operand::IndexSwitch) {
      const bool isIndex = kind == Operand::IndexSwitch;
      for (const Entry &entry : (isIndex ? module.indexSwitches : module.constantSwitches)[value])
        successors.push_back(entry.target);
    }
  }
  return successors;
}

/// What follows a procedure's name in its title.
std::string notesOn(const SourceMap::Procedure &procedure) {
  std::string notes;
  for (const char mode : procedure.modes)
    notes.append(notes.empty() ? "(" : ", ")
        .append(mode == 'g'   ? "ground"
                : mode == 'f' ? "fresh"
                              : "any");
  if (!notes.empty())
    notes += ')';
  const std::string &name = procedure.name;
  const size_t length = procedure.predicate.size();
  const bool isPlain = name.starts_with(procedure.predicate) &&
                       (name.size() == length || name.find_first_of("$^", length) == length);
  return isPlain || length == 0 ? notes
                                : fmt::format("{} of {}", notes, escaped(procedure.predicate));
}

} // namespace

Routines::Routines(const Module &module) : module_(module), routineOf_(module.code.size(), kNone) {
  addFromSourceMap();
  addFromTables();
  std::vector<bool> isVisited(module.code.size());
  for (uint32_t routine = kNone + 1; routine < size(); ++routine)
    spread(routine, isVisited);
  makeNamesDistinct();
}

void Routines::addFromSourceMap() {
  const SourceMap &map = module_.sourceMap;
  for (const SourceMap::Procedure &procedure : map.procedures) {
    const std::string name = escaped(procedure.name);
    routines_.push_back(
        {name, name + notesOn(procedure), escaped(procedure.predicate), procedure.entry});
  }
  auto end = routineOf_.end();
  for (auto stretch = map.stretches.rbegin(); stretch != map.stretches.rend(); ++stretch) {
    const auto start = routineOf_.begin() + stretch->start;
    const bool isKnown = stretch->procedure != SourceMap::kNoProcedure;
    std::fill(start, std::exchange(end, start), isKnown ? stretch->procedure + 1 : kNone);
  }
}

void Routines::addFromTables() {
  const bool hasMap = !module_.sourceMap.stretches.empty();
  const auto add = [&](const PredicateTable &table, bool isAssumed) {
    for (const Entry &entry : table.entries) {
      const std::string name = constantName(module_, entry.key);
      claim(entry.target,
            !isAssumed ? name
            : hasMap   ? name + "$assumed"
                       : fmt::format("{} at L{} (assumed)", name, entry.target),
            name);
    }
  };
  add(module_.link.predicates, false);
  for (const ImportTable &table : module_.imports)
    add(table.predicates, false);
  for (const PredicateTable &table : module_.implications)
    add(table, true);
  for (const Instruction &instruction : module_.code)
    if (isDirectCall(instruction.opcode()))
      if (const Label target = instruction.operand(instruction.info().operandCount - 1);
          routineOf_[target] == kNone)
        claim(target, fmt::format("L{}", target), "");
}

void Routines::claim(Label entry, const std::string &name, const std::string &predicate) {
  if (routineOf_[entry] != kNone)
    return;
  routineOf_[entry] = size();
  routines_.push_back({name, name, predicate, entry});
}

void Routines::spread(uint32_t routine, std::vector<bool> &isVisited) {
  Label &entry = routines_[routine].entry;
  for (std::vector<Label> todo{entry}; !todo.empty();) {
    const Label at = todo.back();
    todo.pop_back();
    if (isVisited[at] || (routineOf_[at] != kNone && routineOf_[at] != routine))
      continue;
    isVisited[at] = true;
    routineOf_[at] = routine;
    const std::vector<Label> successors = successorsOf(module_, at);
    todo.insert(todo.end(), successors.begin(), successors.end());
  }
  // A machine may skip the test for older code where it knows the answer.
  if (module_.code[entry].opcode() == Opcode::switch_on_reg)
    entry = module_.code[entry].operand(2);
}

void Routines::makeNamesDistinct() {
  std::unordered_map<std::string, uint32_t> uses;
  for (Routine &routine : routines_)
    if (const uint32_t use = ++uses[routine.name]; use > 1) {
      const std::string mark = fmt::format("#{}", use);
      routine.title.insert(routine.name.size(), mark);
      routine.name += mark;
    }
}

const SourceMap::Clause *Routines::clauseAt(Label label) const {
  const SourceMap::Stretch *stretch = module_.sourceMap.stretchAt(label);
  return stretch != nullptr && stretch->clause ? &*stretch->clause : nullptr;
}

std::string Routines::nameOf(Label label) const {
  if (module_.sourceMap.stretches.empty() || at(label) == kNone)
    return fmt::format("L{}", label);
  const Routine &routine = routines_[at(label)];
  const int64_t offset = int64_t{label} - routine.entry;
  return offset == 0 ? routine.name : fmt::format("{}{:+}", routine.name, offset);
}

bool Routines::answersTo(uint32_t routine, std::string_view name) const {
  const Routine &known = routines_[routine];
  return routine != kNone && (known.predicate == name || known.name == name ||
                              (known.name.starts_with(name) &&
                               known.name.find_first_of("$^#", name.size()) == name.size()));
}

} // namespace lfc::abi
