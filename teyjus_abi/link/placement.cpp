#include "teyjus_abi/link/placement.h"

#include <fmt/format.h>
#include <numeric>
#include <unordered_map>

#include "teyjus_abi/error.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::abi {
namespace {

[[noreturn]] void failOnSignatures(const Module &object, const Module &user, std::string_view how) {
  throw Error(fmt::format("the modules '{}' and '{}' were compiled with different signatures: {}; "
                          "compile both again",
                          object.name, user.name, how));
}

/// The numbers that `user` gives to the global ones among `symbols`, in their order.
template <class Symbol, class Agrees>
std::vector<uint32_t> sharedNumbers(const Module &object, const Module &user,
                                    const std::vector<Symbol> &symbols,
                                    const std::vector<Renaming> &renamings, Agrees agrees) {
  std::unordered_map<std::string_view, uint32_t> byName;
  for (const Renaming &renaming : renamings)
    byName.emplace(renaming.name, renaming.id);
  std::vector<uint32_t> numbers;
  for (const Symbol &symbol : symbols) {
    if (symbol.scope != Scope::Global)
      continue;
    const auto found = byName.find(symbol.name);
    if (found == byName.end())
      failOnSignatures(object, user, fmt::format("only the first declares '{}'", symbol.name));
    if (!agrees(symbol, found->second))
      failOnSignatures(object, user, fmt::format("they disagree about '{}'", symbol.name));
    numbers.push_back(found->second);
  }
  return numbers;
}

/// The new number of each of an object's kinds or constants. Global ones take the `shared` numbers
/// in order, while there are any; `add` makes the others.
template <class Symbol, class Add>
std::vector<uint32_t> renumber(const std::vector<Symbol> &symbols, uint32_t pervasiveCount,
                               const std::vector<uint32_t> &shared, Add add) {
  std::vector<uint32_t> numbers(pervasiveCount);
  std::iota(numbers.begin(), numbers.end(), 0);
  auto next = shared.begin();
  for (const Symbol &symbol : symbols)
    numbers.push_back(symbol.scope == Scope::Global && next != shared.end() ? *next++
                                                                            : add(symbol));
  return numbers;
}

/// A symbol that is local to one object has a name in another, whichever compiler made them.
template <class Symbol>
void passNamesOn(const std::vector<Symbol> &symbols, const std::vector<uint32_t> &numbers,
                 std::vector<Symbol> &linked, uint32_t pervasiveCount) {
  for (size_t i = 0; i < symbols.size(); ++i)
    if (const uint32_t number = numbers[pervasiveCount + i]; number >= pervasiveCount)
      if (Symbol &own = linked[number - pervasiveCount];
          own.scope != Scope::Global && own.sourceName.empty())
        own.sourceName = symbols[i].name;
}

template <class T>
uint32_t intern(std::map<T, uint32_t> &known, std::vector<T> &table, const T &item) {
  const auto [place, isNew] = known.try_emplace(item, table.size());
  if (isNew)
    table.push_back(item);
  return place->second;
}

std::vector<Entry> movedEntries(const Placement &placement, std::vector<Entry> entries) {
  for (Entry &entry : entries)
    entry = {placement.constants[entry.key], placement.firstLabel + entry.target};
  return entries;
}

void appendTables(Module &linked, const Placement &placement) {
  const Module &object = *placement.object;
  for (const PredicateTable &table : object.implications) {
    PredicateTable &moved = linked.implications.emplace_back(table);
    for (ConstId &id : moved.extended)
      id = placement.constants[id];
    moved.entries = movedEntries(placement, table.entries);
  }
  for (const TermSwitch &table : object.termSwitches) {
    TermSwitch &moved = linked.termSwitches.emplace_back(table);
    for (const auto exit : kTermSwitchExits)
      moved.*exit += placement.firstLabel;
  }
  for (const ConstantSwitch &table : object.constantSwitches)
    linked.constantSwitches.push_back(movedEntries(placement, table));
  for (const IndexSwitch &table : object.indexSwitches)
    for (Entry &entry : linked.indexSwitches.emplace_back(table))
      entry.target += placement.firstLabel;
}

} // namespace

Placement Placer::placeTop(const Module &object) { return append(object, {}, {}); }

Placement Placer::place(const Module &object, const Placement &user, const Dependency &dependency) {
  const Module &other = *user.object;
  std::vector<KindId> kinds = sharedNumbers(
      object, other, object.kinds, dependency.kinds,
      [&](const Kind &kind, KindId id) { return kind.arity == other.kind(id).arity; });
  std::vector<ConstId> constants = sharedNumbers(
      object, other, object.constants, dependency.constants, [&](const Constant &own, ConstId id) {
        return own.typeEnvSize == other.constant(id).typeEnvSize;
      });
  for (KindId &id : kinds)
    id = user.kinds[id];
  for (ConstId &id : constants)
    id = user.constants[id];
  return append(object, kinds, constants);
}

Placement Placer::append(const Module &object, const std::vector<KindId> &sharedKinds,
                         const std::vector<ConstId> &sharedConstants) {
  Placement placement{.object = &object, .firstLabel = static_cast<Label>(linked_.code.size())};
  placement.kinds = renumber(object.kinds, kPervasiveKindCount, sharedKinds,
                             [&](const Kind &kind) { return linked_.add(kind); });
  placement.constants =
      renumber(object.constants, kPervasiveConstantCount, sharedConstants, [&](Constant constant) {
        Skeleton type = object.skeletons[constant.skeleton];
        for (TypeNode &node : type)
          if (node.tag == TypeNode::Tag::Kind)
            node.id = placement.kinds[node.id];
        constant.skeleton = intern(skeletons_, linked_.skeletons, type);
        return linked_.add(std::move(constant));
      });
  for (Instruction instruction : object.code) {
    const OpcodeInfo &info = instruction.info();
    for (size_t i = 0; i < info.operandCount; ++i)
      instruction.setOperand(i, movedOperand(placement, info.operands[i], instruction.operand(i)));
    linked_.code.push_back(instruction);
  }
  appendTables(linked_, placement);
  linked_.sourceMap.append(object.sourceMap, placement.firstLabel);
  passNamesOn(object.kinds, placement.kinds, linked_.kinds, kPervasiveKindCount);
  passNamesOn(object.constants, placement.constants, linked_.constants, kPervasiveConstantCount);
  return placement;
}

/// The object's tables are not appended yet, so the sizes of ours are their first numbers.
uint32_t Placer::movedOperand(const Placement &placement, Operand kind, uint32_t value) {
  switch (kind) {
  case Operand::Const: return placement.constants[value];
  case Operand::Kind: return placement.kinds[value];
  case Operand::Label: return placement.firstLabel + value;
  case Operand::String: return intern(strings_, linked_.strings, placement.object->strings[value]);
  case Operand::Implication: return linked_.implications.size() + value;
  case Operand::TermSwitch: return linked_.termSwitches.size() + value;
  case Operand::ConstantSwitch: return linked_.constantSwitches.size() + value;
  case Operand::IndexSwitch: return linked_.indexSwitches.size() + value;
  default: return value;
  }
}

} // namespace lfc::abi
