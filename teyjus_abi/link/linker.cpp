// A module and all that it accumulates form a group, which gets one import table; each import
// starts another group. The linker places every object, noting what each group defines. Then it
// gives each predicate of a group one entry point, and settles the calls that were left to it.
#include "teyjus_abi/linker.h"

#include <algorithm>
#include <deque>
#include <fmt/format.h>
#include <optional>
#include <set>

#include "teyjus_abi/appendix.h"
#include "teyjus_abi/error.h"
#include "teyjus_abi/link/dispatch.h"
#include "teyjus_abi/link/placement.h"
#include "teyjus_abi/verifier.h"

namespace lfc::abi {
namespace {

// Copies can double at each level of accumulation, so a few small objects can ask for any amount.
constexpr size_t kMaxLinkedSize = size_t{1} << 26; // instructions, symbols and entries
constexpr size_t kMaxModuleNesting = 1000;

/// The clauses that one copy of an object has for a predicate.
struct Definition {
  const Module *object;
  Label body;
  /// Known if the code began with `switch_on_reg`, which says that others may add clauses.
  std::optional<uint32_t> arity;
};

struct Group {
  std::map<ConstId, std::vector<Definition>> predicates; // the last to be placed is tried first
  std::set<ConstId> closed;                              // what the group's head exports as final
  std::vector<Label> linkOnlyCalls;
  ConstId firstOwnConstant = 0; // those from here on were made for this group or its imports
};

/// A rough measure of the memory that one copy of `object` takes.
size_t weightOf(const Module &object) {
  size_t weight = 100 + object.code.size() + 8 * (object.kinds.size() + object.constants.size()) +
                  object.link.predicates.entries.size() + 8 * object.sourceMap.stretches.size();
  for (const auto *tables : {&object.constantSwitches, &object.indexSwitches})
    for (const std::vector<Entry> &table : *tables)
      weight += 2 + table.size();
  for (const PredicateTable &table : object.implications)
    weight += 5 + table.extended.size() + table.entries.size();
  return weight;
}

class Linker {
public:
  explicit Linker(const ObjectFinder &find) : find_(find) {}

  Module run(const Module &top) {
    linked_.name = top.name;
    const uint32_t root = startGroup();
    add(placer_.placeTop(top), root);
    for (uint32_t group = 0; group < groups_.size(); ++group)
      finishGroup(group);
    linked_.sourceMap.append({}, linked_.code.size());
    splitLongSwitches(linked_);
    if (!hasSourceMap_)
      strip(linked_);
    try {
      verify(linked_);
    } catch (const Error &error) {
      throw Error(fmt::format("cannot link '{}': {}", top.name, error.what()));
    }
    return std::move(linked_);
  }

private:
  uint32_t startGroup() {
    groups_.push_back({.firstOwnConstant = linked_.constantCount()});
    linked_.imports.emplace_back();
    return groups_.size() - 1;
  }

  /// Notes what a placed object brings to its group, and places the objects that it needs.
  void add(const Placement &placement, uint32_t group) {
    const Module &object = *placement.object;
    users_.push_back(&object);
    hasSourceMap_ |= !object.sourceMap.stretches.empty();
    noteSymbols(placement, group);
    for (const Entry &entry : object.link.predicates.entries)
      define(group, placement.constants[entry.key], object, placement.firstLabel + entry.target);
    for (const Dependency &dependency : object.link.accumulated)
      add(place(placement, dependency), group);
    std::vector<uint32_t> imports;
    for (const Dependency &dependency : object.link.imported) {
      const uint32_t imported = imports.emplace_back(startGroup());
      const Placement head = place(placement, dependency);
      for (const ConstId id : head.object->link.exportdefs)
        groups_[imported].closed.insert(head.constants[id]);
      add(head, imported);
    }
    noteCode(placement, group, imports);
    users_.pop_back();
  }

  Placement place(const Placement &user, const Dependency &dependency) {
    const auto isSame = [&](const Module *other) { return other->name == dependency.module; };
    if (auto first = std::find_if(users_.begin(), users_.end(), isSame); first != users_.end()) {
      std::string cycle;
      for (; first != users_.end(); ++first)
        cycle += (*first)->name + " -> ";
      throw Error(fmt::format("modules need each other: {}{}", cycle, dependency.module));
    }
    const Module &object = find_(dependency.module, *user.object);
    weight_ += weightOf(object);
    if (weight_ > kMaxLinkedSize || users_.size() > kMaxModuleNesting)
      throw Error(fmt::format("cannot link '{}': with a copy of a module for each use, it passes "
                              "the limit of {} instructions or of {} nested modules",
                              linked_.name, kMaxLinkedSize, kMaxModuleNesting));
    return placer_.place(object, user, dependency);
  }

  void noteSymbols(const Placement &placement, uint32_t group) {
    const Module &object = *placement.object;
    for (ConstId id = 0; id < object.constantCount(); ++id)
      if (object.constant(id).scope == Scope::Local)
        linked_.imports[group].locals.push_back(placement.constants[id]);
    for (const PredicateTable &table : object.implications) {
      if (table.extended.size() > kMaxByteOperand)
        throw Error(fmt::format("the module '{}' assumes clauses of {} predicates at once, but the "
                                "bytecode format holds at most {}",
                                object.name, table.extended.size(), kMaxByteOperand));
      for (const Entry &entry : table.entries)
        assumed_.insert(placement.constants[entry.key]);
    }
  }

  /// An open definition starts with `switch_on_reg i, La, Lb; La: try n, Lb; trust_ext n, i`.
  /// Its `i` means nothing in the linked module, so that part is skipped, and made anew if needed.
  void define(uint32_t group, ConstId predicate, const Module &object, Label entry) {
    Definition definition{&object, entry};
    if (Instruction &first = linked_.code[entry]; first.opcode() == Opcode::switch_on_reg) {
      const Instruction &choice = linked_.code[first.operand(1)];
      if (choice.opcode() != Opcode::try_)
        throw Error(fmt::format("the object of '{}' is damaged: the switch_on_reg of {} does not "
                                "lead to a try",
                                object.name, describe(predicate)));
      definition = {&object, first.operand(2), choice.operand(0)};
      first = Instruction(Opcode::branch, definition.body);
    }
    std::vector<Definition> &definitions = groups_[group].predicates[predicate];
    if (definitions.empty())
      ++definingGroups_[predicate];
    if (definition.arity || admitsClosed(definitions, predicate, object))
      definitions.push_back(definition);
  }

  /// False if `object` has given its final definition already, by another path of accumulation.
  bool admitsClosed(const std::vector<Definition> &definitions, ConstId predicate,
                    const Module &object) const {
    const auto closed = std::find_if(definitions.begin(), definitions.end(),
                                     [](const Definition &other) { return !other.arity; });
    if (closed != definitions.end() && closed->object->name != object.name)
      throw Error(fmt::format("the modules '{}' and '{}' both give the final definition of {}",
                              closed->object->name, object.name, describe(predicate)));
    return closed == definitions.end();
  }

  std::string describe(ConstId predicate) const {
    const std::string &name = linked_.constant(predicate).name;
    return name.empty() ? "a predicate" : fmt::format("'{}'", name);
  }

  void noteCode(const Placement &placement, uint32_t group, const std::vector<uint32_t> &imports) {
    uint32_t segment = 0;
    for (Label i = 0; i < placement.object->code.size(); ++i) {
      Instruction &instruction = linked_.code[placement.firstLabel + i];
      switch (instruction.opcode()) {
      case Opcode::push_import: instruction.setOperand(0, imports[instruction.operand(0)]); break;
      case Opcode::add_imports:
      case Opcode::remove_imports:
        segment = segment != 0 ? segment : newSegment(group);
        instruction.setOperand(0, segment);
        break;
      case Opcode::call_link_only:
      case Opcode::execute_link_only:
        groups_[group].linkOnlyCalls.push_back(placement.firstLabel + i);
        break;
      default: break;
      }
    }
  }

  uint32_t newSegment(uint32_t group) {
    if (linked_.imports[group].segments == kMaxByteOperand)
      throw Error(fmt::format("cannot link '{}': more than {} accumulated modules have imports",
                              linked_.name, kMaxByteOperand));
    return ++linked_.imports[group].segments;
  }

  /// Whether `predicate` can have code already when the table of `group` is pushed.
  bool canHaveOlderCode(uint32_t group, ConstId predicate) const {
    const Group &own = groups_[group];
    return group != 0 && predicate < own.firstOwnConstant && !own.closed.contains(predicate) &&
           (definingGroups_.at(predicate) > 1 || assumed_.contains(predicate) ||
            linked_.constant(predicate).scope == Scope::Global); // a query can assume it
  }

  void finishGroup(uint32_t group) {
    PredicateTable &table = linked_.imports[group].predicates;
    std::map<ConstId, Label> direct;
    for (const auto &[predicate, definitions] : groups_[group].predicates) {
      std::vector<Label> bodies;
      std::optional<uint32_t> arity;
      for (auto definition = definitions.rbegin(); definition != definitions.rend(); ++definition) {
        bodies.push_back(definition->body);
        arity = std::max(arity, definition->arity);
      }
      const Label start = linked_.code.size();
      Label entry = joinDefinitions(linked_, bodies, arity.value_or(0));
      if (arity && canHaveOlderCode(group, predicate)) {
        table.extended.push_back(predicate);
        if (table.extended.size() > kMaxByteOperand)
          throw Error(fmt::format("the imported module '{}' extends more than {} predicates, which "
                                  "the bytecode format cannot hold; accumulate it instead",
                                  definitions.front().object->name, kMaxByteOperand));
        entry = joinOlderCode(linked_, entry, *arity, table.extended.size());
      } else if (!assumed_.contains(predicate) && linked_.imports[group].segments == 0) {
        // Code with imports needs the record of its own table, which only a call by name selects.
        direct[predicate] = entry;
      }
      if (entry >= start)
        nameJoint(predicate, start, entry);
      if (arity && group == 0)
        table.extended.push_back(predicate); // tells the machine that a query may assume it
      table.entries.push_back({predicate, entry});
    }
    for (const Label at : groups_[group].linkOnlyCalls)
      settleCall(linked_.code[at], direct);
  }

  /// The code from `start` on chooses among the predicate's definitions.
  void nameJoint(ConstId predicate, Label start, Label entry) {
    const Constant &constant = linked_.constant(predicate);
    const std::string &name = constant.name.empty() ? constant.sourceName : constant.name;
    linked_.sourceMap.begin({name + "$link", name, "", entry}, start);
  }

  static void settleCall(Instruction &call, const std::map<ConstId, Label> &direct) {
    const bool isLast = call.opcode() == Opcode::execute_link_only;
    const ConstId predicate = call.operand(isLast ? 0 : 1);
    const auto found = direct.find(predicate);
    if (found == direct.end())
      call = isLast ? Instruction(Opcode::execute_name, predicate)
                    : Instruction(Opcode::call_name, call.operand(0), predicate);
    else
      call = isLast ? Instruction(Opcode::execute, found->second)
                    : Instruction(Opcode::call, call.operand(0), found->second);
  }

  const ObjectFinder &find_;
  Module linked_;
  Placer placer_{linked_};
  std::deque<Group> groups_;          // numbered as their import tables
  std::vector<const Module *> users_; // from the top object to the one being added
  std::set<ConstId> assumed_;
  std::map<ConstId, uint32_t> definingGroups_;
  size_t weight_ = 0;
  bool hasSourceMap_ = false; // some object has
};

} // namespace

Module link(const Module &top, const ObjectFinder &find) { return Linker(find).run(top); }

} // namespace lfc::abi
