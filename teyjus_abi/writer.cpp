#include "teyjus_abi/writer.h"

#include <algorithm>

#include "teyjus_abi/appendix.h"
#include "teyjus_abi/encoding.h"
#include "teyjus_abi/pervasives.h"
#include "teyjus_abi/verifier.h"

namespace lfc::abi {
namespace {

/// For each run-time number, the three bytes that stand for it: a scope, and a place in that scope.
template <class Symbol>
std::vector<uint32_t> referencesTo(const std::vector<Symbol> &symbols, uint32_t pervasiveCount) {
  std::array<uint32_t, 4> counts{};
  std::vector<uint32_t> references(pervasiveCount + symbols.size());
  for (uint32_t id = 0; id < references.size(); ++id) {
    const Scope scope = id < pervasiveCount ? Scope::Pervasive : symbols[id - pervasiveCount].scope;
    references[id] = static_cast<uint32_t>(scope) << 16 | counts[static_cast<size_t>(scope)]++;
  }
  return references;
}

class Writer {
public:
  explicit Writer(const Module &module)
      : module_(module), kinds_(referencesTo(module.kinds, kPervasiveKindCount)),
        constants_(referencesTo(module.constants, kPervasiveConstantCount)) {
    offsets_.reserve(module.code.size() + 1);
    offsets_.push_back(0);
    for (const Instruction &instruction : module.code) {
      offsets_.push_back(offsets_.back() + instruction.info().memorySize);
      codeBytes_ += 1 + encoding::kOperandBytes[static_cast<size_t>(instruction.opcode())];
    }
  }

  std::string run() {
    number(encoding::versionOf(module_.format), 8);
    text(module_.name);
    number(offsets_.back(), 8);
    symbols(module_.kinds, {Scope::Global, Scope::Local});
    list(module_.skeletons, [&](const Skeleton &type) { skeleton(type); });
    symbols(module_.constants, {Scope::Global, Scope::Local, Scope::Hidden});
    list(module_.strings, [&](const std::string &string) { text(string); });
    list(module_.implications, [&](const PredicateTable &table) {
      constants(table.extended);
      definitions(table, encoding::kImplicationLookups);
    });
    list(module_.constantSwitches, [&](const ConstantSwitch &table) { entries(table); });
    list(module_.indexSwitches, [&](const IndexSwitch &table) { indexEntries(table); });
    if (module_.format == Format::Linked)
      list(module_.imports, [&](const ImportTable &table) { importTable(table); });
    else
      linkInfo(module_.link);
    code();
    writeAppendix(module_, out_);
    return std::move(out_);
  }

private:
  static char *store(char *place, uint64_t value, size_t size) {
    for (size_t i = size; i-- > 0; value >>= 8)
      place[i] = static_cast<char>(value);
    return place + size;
  }

  char *grow(size_t size) {
    out_.resize(out_.size() + size);
    return out_.data() + out_.size() - size;
  }

  void number(uint64_t value, size_t size) { store(grow(size), value, size); }

  void text(std::string_view string) {
    number(string.size(), 4);
    out_ += string;
  }

  template <class T, class Write>
  void list(const std::vector<T> &items, Write write, size_t countBytes = 2) {
    number(items.size(), countBytes);
    for (const T &item : items)
      write(item);
  }

  template <class Symbol>
  void symbols(const std::vector<Symbol> &all, std::initializer_list<Scope> scopes) {
    if (module_.format == Format::Linked)
      number(all.size(), 2);
    for (const Scope scope : scopes) {
      const auto inScope = [&](const Symbol &candidate) { return candidate.scope == scope; };
      number(std::count_if(all.begin(), all.end(), inScope), 2);
      for (const Symbol &candidate : all)
        if (inScope(candidate))
          symbol(candidate);
    }
  }

  void symbol(const Kind &kind) {
    number(kind.arity, 1);
    if (kind.scope == Scope::Global)
      text(kind.name);
  }

  void symbol(const Constant &constant) {
    if (constant.scope != Scope::Hidden) {
      number(static_cast<uint8_t>(constant.fixity), 1);
      number(constant.precedence, 1);
      number(constant.typeEnvSize, 1);
    }
    if (constant.scope == Scope::Global)
      text(constant.name);
    number(constant.skeleton, 2);
  }

  void skeleton(const Skeleton &type) {
    for (const TypeNode &node : type) {
      number(static_cast<uint8_t>(node.tag), 1);
      if (node.tag == TypeNode::Tag::Variable) {
        number(node.id, 1);
      } else if (node.tag == TypeNode::Tag::Kind) {
        number(kinds_[node.id], 3);
        number(node.arity, 1);
      }
    }
  }

  void constants(const std::vector<ConstId> &ids) {
    list(ids, [&](ConstId id) { number(constants_[id], 3); });
  }

  void entries(const std::vector<Entry> &table) {
    list(table, [&](Entry entry) {
      number(constants_[entry.key], 3);
      number(offsets_[entry.target], 8);
    });
  }

  void indexEntries(const IndexSwitch &table) {
    list(table, [&](Entry entry) {
      number(entry.key, 1);
      number(offsets_[entry.target], 8);
    });
  }

  void definitions(const PredicateTable &table, uint8_t firstLookup) {
    number(firstLookup + static_cast<uint8_t>(table.lookup), 1);
    entries(table.entries);
  }

  void importTable(const ImportTable &table) {
    number(table.segments, 1);
    constants(table.predicates.extended);
    constants(table.locals);
    definitions(table.predicates, encoding::kImportLookups);
  }

  void renamings(const std::vector<Renaming> &table, const std::vector<uint32_t> &references) {
    list(table, [&](const Renaming &renaming) {
      text(renaming.name);
      number(references[renaming.id], 3);
    });
  }

  void linkInfo(const LinkInfo &link) {
    constants(link.predicates.extended);
    constants(link.exportdefs);
    constants(link.locals);
    definitions(link.predicates, encoding::kImportLookups);
    const auto dependency = [&](const Dependency &other) {
      text(other.module);
      renamings(other.kinds, kinds_);
      renamings(other.constants, constants_);
    };
    list(link.accumulated, dependency, 1);
    list(link.imported, dependency, 1);
  }

  char *operand(char *place, Operand kind, uint32_t value) const {
    switch (kind) {
    case Operand::Const: return store(place, constants_[value], 3);
    case Operand::Kind: return store(place, kinds_[value], 3);
    case Operand::Label: return store(place, offsets_[value], 8);
    case Operand::TermSwitch:
      for (const auto exit : kTermSwitchExits)
        place = store(place, offsets_[module_.termSwitches[value].*exit], 8);
      return place;
    default: return store(place, value, encoding::sizeOf(kind));
    }
  }

  void code() {
    char *place = grow(codeBytes_);
    for (const Instruction &instruction : module_.code) {
      *place++ = static_cast<char>(instruction.opcode());
      const OpcodeInfo &info = instruction.info();
      for (size_t i = 0; i < info.operandCount; ++i)
        place = operand(place, info.operands[i], instruction.operand(i));
    }
  }

  const Module &module_;
  std::vector<uint32_t> kinds_;
  std::vector<uint32_t> constants_;
  std::vector<uint64_t> offsets_; // of each instruction in Teyjus's memory, then of the end
  size_t codeBytes_ = 0;          // in the file
  std::string out_;
};

} // namespace

std::string write(const Module &module) {
  verify(module);
  return Writer(module).run();
}

} // namespace lfc::abi
