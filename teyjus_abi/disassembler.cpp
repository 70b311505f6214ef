#include "teyjus_abi/disassembler.h"

#include <fmt/format.h>
#include <map>
#include <set>

#include "teyjus_abi/error.h"
#include "teyjus_abi/labels.h"
#include "teyjus_abi/memory.h"
#include "teyjus_abi/pervasives.h"
#include "teyjus_abi/spelling.h"

namespace lfc::abi {
namespace {

std::string quotedText(std::string_view text) { return '"' + escaped(text, "\"\\") + '"'; }

/// Works without recursion, because a file may nest a type as deeply as it is long.
std::string typeText(const Module &module, const Skeleton &type) {
  struct Open {
    bool isArrow;
    uint32_t missing;
    bool inParentheses;
  };
  std::vector<Open> open;
  std::string out;
  for (const TypeNode &node : type) {
    const bool isArrow = node.tag == TypeNode::Tag::Arrow;
    bool inParentheses = false;
    if (!open.empty()) {
      Open &parent = open.back();
      const bool isLast = --parent.missing == 0;
      out += !parent.isArrow ? " " : isLast ? " -> " : "";
      inParentheses = parent.isArrow ? isArrow && !isLast : node.arity > 0;
    }
    out += inParentheses ? "(" : "";
    if (!isArrow)
      out +=
          node.tag == TypeNode::Tag::Kind ? kindName(module, node.id) : fmt::format("T{}", node.id);
    open.push_back({isArrow, node.arity, inParentheses});
    for (; !open.empty() && open.back().missing == 0; open.pop_back())
      out += open.back().inParentheses ? ")" : "";
  }
  return out;
}

std::string operandText(const Module &module, const Routines &routines,
                        const Instruction &instruction, size_t i) {
  const uint32_t value = instruction.operand(i);
  switch (instruction.info().operands[i]) {
  case Operand::Reg: return fmt::format("A{}", value);
  case Operand::Slot:
  case Operand::ClosureSlot: return fmt::format("Y{}", value);
  case Operand::Count: return fmt::format("#{}", value);
  case Operand::Builtin: return constantName(module, builtinConstant(value));
  case Operand::Const: return constantName(module, value);
  case Operand::Kind: return kindName(module, value);
  case Operand::Label: return routines.nameOf(value);
  case Operand::Int: return fmt::format("{}", static_cast<int32_t>(value));
  case Operand::Mantissa:
    return fmt::format("{:#.9}", decodeReal({value, instruction.operand(i + 1)}));
  case Operand::Exponent: return "";
  case Operand::String: return quotedText(module.strings[value]);
  case Operand::Implication: return fmt::format("<implication {}>", value);
  case Operand::Import: return fmt::format("<import {}>", value);
  case Operand::ConstantSwitch: return fmt::format("<constant switch {}>", value);
  case Operand::IndexSwitch: return fmt::format("<index switch {}>", value);
  case Operand::TermSwitch: break;
  }
  const TermSwitch &exits = module.termSwitches[value];
  return fmt::format("{}, {}, {}, {}", routines.nameOf(exits.variable),
                     routines.nameOf(exits.constant), routines.nameOf(exits.cons),
                     routines.nameOf(exits.boundVariable));
}

std::string operandsText(const Module &module, const Routines &routines,
                         const Instruction &instruction) {
  std::string out;
  for (size_t i = 0; i < instruction.info().operandCount; ++i)
    if (const std::string text = operandText(module, routines, instruction, i); !text.empty())
      out += (out.empty() ? "" : ", ") + text;
  return out;
}

class Listing {
public:
  Listing(const Module &module, const std::vector<std::string> &only)
      : module_(module), routines_(module), isPartial_(!only.empty()),
        isShown_(routines_.size(), only.empty()) {
    for (const std::string &name : only)
      select(name);
    line("{} {}: {} instructions, {} bytes in tjsim",
         module.format == Format::Linked ? "module" : "object", escaped(module.name),
         module.code.size(), codeSize(module));
  }

  void code() {
    std::vector<bool> isTarget(module_.code.size());
    forEachTableLabel(module_, [&](Label target) { isTarget[target] = true; });
    for (const Instruction &instruction : module_.code)
      forEachLabelOperand(instruction, [&](size_t i) { isTarget[instruction.operand(i)] = true; });
    const std::multimap<Label, std::string> headings = predicateHeadings();
    for (Label at = 0; at < module_.code.size(); ++at) {
      if (!isShown_[routines_.at(at)])
        continue;
      introduce(at, headings);
      const Instruction &instruction = module_.code[at];
      const std::string operands = operandsText(module_, routines_, instruction);
      line("{:9} {:{}}{}", isTarget[at] ? marginOf(at) : "", instruction.info().name,
           operands.empty() ? 0 : 26, operands);
    }
  }

  void tables() {
    if (!isPartial_) {
      symbols();
      section("strings", module_.strings, [&](size_t i, const std::string &string) {
        line("  {}: {}", i, quotedText(string));
      });
    }
    tablesFor(Operand::Implication, "implications", module_.implications,
              [&](const PredicateTable &table) { predicates(table); });
    tablesFor(Operand::ConstantSwitch, "constant switches", module_.constantSwitches,
              [&](const ConstantSwitch &table) { entries(table); });
    tablesFor(Operand::IndexSwitch, "index switches", module_.indexSwitches,
              [&](const IndexSwitch &table) {
                for (const Entry &entry : table)
                  line("    #{} at {}", entry.key, routines_.nameOf(entry.target));
              });
    if (isPartial_)
      return;
    section("imports", module_.imports, [&](size_t i, const ImportTable &table) {
      line("  {}: {} segments", i, table.segments);
      constants("locals", table.locals);
      predicates(table.predicates);
    });
    if (module_.format == Format::Object)
      linkInfo(module_.link);
    if (!module_.archives.empty())
      line("\ncarries the clauses of {} module{}", module_.archives.size(),
           module_.archives.size() == 1 ? "" : "s");
  }

  std::string take() { return std::move(out_); }

private:
  template <class... Args> void line(fmt::format_string<Args...> format, Args &&...args) {
    fmt::format_to(std::back_inserter(out_), format, std::forward<Args>(args)...);
    out_ += '\n';
  }

  template <class T, class Show>
  void section(std::string_view title, const std::vector<T> &items, Show show) {
    if (!items.empty())
      line("\n{}:", title);
    for (size_t i = 0; i < items.size(); ++i)
      show(i, items[i]);
  }

  /// Those that the code which is shown refers to.
  template <class Table, class Show>
  void tablesFor(Operand kind, std::string_view title, const std::vector<Table> &tables,
                 Show show) {
    std::set<uint32_t> shown;
    for (uint32_t number = 0; number < tables.size() && !isPartial_; ++number)
      shown.insert(number);
    for (Label at = 0; at < module_.code.size() && isPartial_; ++at)
      for (size_t i = 0; i < module_.code[at].info().operandCount; ++i)
        if (module_.code[at].info().operands[i] == kind && isShown_[routines_.at(at)])
          shown.insert(module_.code[at].operand(i));
    if (!shown.empty())
      line("\n{}:", title);
    for (const uint32_t number : shown) {
      line("  {}:", number);
      show(tables[number]);
    }
  }

  void select(const std::string &name) {
    bool isFound = false;
    for (uint32_t routine = 0; routine < routines_.size(); ++routine)
      if (routines_.answersTo(routine, name))
        isFound = isShown_[routine] = true;
    if (!isFound)
      throw Error(fmt::format("the module '{}' has no code for '{}'", escaped(module_.name), name));
  }

  bool isMapped(Label at) const {
    return !module_.sourceMap.stretches.empty() && routines_.at(at) != Routines::kNone;
  }

  std::string marginOf(Label at) const {
    if (!isMapped(at))
      return routines_.nameOf(at);
    return fmt::format("{:+}", int64_t{at} - routines_[routines_.at(at)].entry);
  }

  /// The lines that go before an instruction.
  void introduce(Label at, const std::multimap<Label, std::string> &headings) {
    std::vector<std::string> titles;
    for (auto [heading, end] = headings.equal_range(at); heading != end; ++heading)
      titles.push_back(heading->second);
    if (isMapped(at) && (at == 0 || routines_.at(at - 1) != routines_.at(at))) {
      const Routines::Routine &routine = routines_[routines_.at(at)];
      std::erase(titles, routine.title);
      titles.push_back(routine.title + (at > routine.entry ? ", continued" : ""));
    }
    if (at == 0 || !titles.empty())
      line("");
    for (const std::string &title : titles)
      line("{}:", title);
    if (const SourceMap::Stretch *stretch = module_.sourceMap.stretchAt(at);
        stretch != nullptr && stretch->start == at && stretch->clause)
      line("  % {}", escaped(module_.sourceMap.describe(*stretch->clause)));
  }

  std::multimap<Label, std::string> predicateHeadings() const {
    std::multimap<Label, std::string> headings;
    const auto add = [&](const PredicateTable &table, std::string_view note) {
      for (const Entry &entry : table.entries)
        headings.emplace(entry.target, constantName(module_, entry.key).append(note));
    };
    add(module_.link.predicates, "");
    for (const ImportTable &table : module_.imports)
      add(table.predicates, &table == &module_.imports.front() ? "" : " (imported)");
    for (const PredicateTable &table : module_.implications)
      add(table, " (assumed)");
    return headings;
  }

  void symbols() {
    section("kinds", module_.kinds, [&](size_t i, const Kind &kind) {
      const KindId id = kPervasiveKindCount + i;
      line("  {}: {}, {} arguments", id, kindName(module_, id), kind.arity);
    });
    section("type skeletons", module_.skeletons,
            [&](size_t i, const Skeleton &type) { line("  {}: {}", i, typeText(module_, type)); });
    section("constants", module_.constants, [&](size_t i, const Constant &constant) {
      constexpr std::array kFixities{"infix",  "infixl",  "infixr",  "",
                                     "prefix", "prefixr", "postfix", "postfixl"};
      const ConstId id = kPervasiveConstantCount + i;
      std::string notes;
      if (!constant.sourceName.empty())
        notes += constant.scope == Scope::Local ? ", local" : ", hidden";
      if (constant.typeEnvSize > 0)
        notes += fmt::format(", {} run-time types", constant.typeEnvSize);
      if (constant.fixity != Fixity::None)
        notes += fmt::format(", {} {}", kFixities[static_cast<size_t>(constant.fixity)],
                             constant.precedence);
      line("  {}: {}, skeleton {}{}", id, constantName(module_, id), constant.skeleton, notes);
    });
  }

  void constants(std::string_view title, const std::vector<ConstId> &ids) {
    std::string names;
    for (const ConstId id : ids)
      names += (names.empty() ? "" : ", ") + constantName(module_, id);
    if (!ids.empty())
      line("    {}: {}", title, names);
  }

  void entries(const std::vector<Entry> &table) {
    for (const Entry &entry : table)
      line("    {} at {}", constantName(module_, entry.key), routines_.nameOf(entry.target));
  }

  void predicates(const PredicateTable &table) {
    line("    search: {}", table.lookup == Lookup::Hash ? "hash" : "linear");
    constants("extends", table.extended);
    entries(table.entries);
  }

  void linkInfo(const LinkInfo &link) {
    line("\npredicates:");
    constants("exportdef", link.exportdefs);
    constants("locals", link.locals);
    predicates(link.predicates);
    const auto dependency = [&](size_t i, const Dependency &other) {
      line("  {}: {}", i, escaped(other.module));
      for (const Renaming &kind : other.kinds)
        line("    kind {} is {}", escaped(kind.name), kindName(module_, kind.id));
      for (const Renaming &constant : other.constants)
        line("    {} is {}", escaped(constant.name), constantName(module_, constant.id));
    };
    section("accumulated modules", link.accumulated, dependency);
    section("imported modules", link.imported, dependency);
  }

  const Module &module_;
  Routines routines_;
  bool isPartial_;
  std::vector<bool> isShown_; // by routine
  std::string out_;
};

} // namespace

std::string disassemble(const Module &module, const ListingParts &parts) {
  Listing listing(module, parts.only);
  if (parts.code)
    listing.code();
  if (parts.tables)
    listing.tables();
  return listing.take();
}

std::string disassemble(const Module &module, const Routines &routines,
                        const Instruction &instruction) {
  const std::string operands = operandsText(module, routines, instruction);
  return fmt::format("{}{}{}", instruction.info().name, operands.empty() ? "" : " ", operands);
}

} // namespace lfc::abi
