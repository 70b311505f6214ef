#include "teyjus_abi/disassembler.h"

#include <fmt/core.h>
#include <map>

#include "teyjus_abi/labels.h"
#include "teyjus_abi/memory.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::abi {
namespace {

/// Names and strings may hold any byte, and a listing goes to a terminal.
std::string escaped(std::string_view text, std::string_view alsoEscaped = "") {
  std::string out;
  for (const char byte : text) {
    if (static_cast<uint8_t>(byte) < ' ' || byte == '\x7f')
      out += byte == '\n' ? "\\n" : fmt::format("\\x{:02x}", static_cast<int>(byte));
    else if (alsoEscaped.find(byte) != std::string_view::npos)
      out += {'\\', byte};
    else
      out += byte;
  }
  return out;
}

std::string quotedText(std::string_view text) { return '"' + escaped(text, "\"\\") + '"'; }

template <class Symbol> std::string symbolName(const Symbol &symbol, uint32_t id) {
  if (symbol.scope == Scope::Local || symbol.scope == Scope::Hidden)
    return fmt::format("<{} {}>", symbol.scope == Scope::Local ? "local" : "hidden", id);
  return symbol.name.empty() ? fmt::format("<unnamed {}>", id) : escaped(symbol.name);
}

std::string constantName(const Module &module, ConstId id) {
  return symbolName(module.constant(id), id);
}

std::string kindName(const Module &module, KindId id) { return symbolName(module.kind(id), id); }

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

std::string operandText(const Module &module, const Instruction &instruction, size_t i) {
  const uint32_t value = instruction.operand(i);
  switch (instruction.info().operands[i]) {
  case Operand::Reg: return fmt::format("A{}", value);
  case Operand::Slot:
  case Operand::ClosureSlot: return fmt::format("Y{}", value);
  case Operand::Count: return fmt::format("#{}", value);
  case Operand::Builtin: return constantName(module, builtinConstant(value));
  case Operand::Const: return constantName(module, value);
  case Operand::Kind: return kindName(module, value);
  case Operand::Label: return fmt::format("L{}", value);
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
  return fmt::format("L{}, L{}, L{}, L{}", exits.variable, exits.constant, exits.cons,
                     exits.boundVariable);
}

std::string operandsText(const Module &module, const Instruction &instruction) {
  std::string out;
  for (size_t i = 0; i < instruction.info().operandCount; ++i)
    if (const std::string text = operandText(module, instruction, i); !text.empty())
      out += (out.empty() ? "" : ", ") + text;
  return out;
}

class Listing {
public:
  explicit Listing(const Module &module) : module_(module) {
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
    auto heading = headings.begin();
    for (Label at = 0; at < module_.code.size(); ++at) {
      if (at == 0 || (heading != headings.end() && heading->first == at))
        line("");
      for (; heading != headings.end() && heading->first == at; ++heading)
        line("{}:", heading->second);
      const Instruction &instruction = module_.code[at];
      const std::string operands = operandsText(module_, instruction);
      line("{:9} {:{}}{}", isTarget[at] ? fmt::format("L{}", at) : "", instruction.info().name,
           operands.empty() ? 0 : 26, operands);
    }
  }

  void tables() {
    symbols();
    section("strings", module_.strings,
            [&](size_t i, const std::string &string) { line("  {}: {}", i, quotedText(string)); });
    section("implications", module_.implications, [&](size_t i, const PredicateTable &table) {
      line("  {}:", i);
      predicates(table);
    });
    section("constant switches", module_.constantSwitches, [&](size_t i, const auto &table) {
      line("  {}:", i);
      entries(table);
    });
    section("index switches", module_.indexSwitches, [&](size_t i, const IndexSwitch &table) {
      line("  {}:", i);
      for (const Entry &entry : table)
        line("    #{} at L{}", entry.key, entry.target);
    });
    section("imports", module_.imports, [&](size_t i, const ImportTable &table) {
      line("  {}: {} segments", i, table.segments);
      constants("locals", table.locals);
      predicates(table.predicates);
    });
    if (module_.format == Format::Object)
      linkInfo(module_.link);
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
      line("    {} at L{}", constantName(module_, entry.key), entry.target);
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
  std::string out_;
};

} // namespace

std::string disassemble(const Module &module, ListingParts parts) {
  Listing listing(module);
  if (parts.code)
    listing.code();
  if (parts.tables)
    listing.tables();
  return listing.take();
}

std::string disassemble(const Module &module, const Instruction &instruction) {
  const std::string operands = operandsText(module, instruction);
  return fmt::format("{}{}{}", instruction.info().name, operands.empty() ? "" : " ", operands);
}

} // namespace lfc::abi
