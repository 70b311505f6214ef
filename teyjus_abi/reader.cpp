// Labels can point forward, so they are first kept as word offsets, and turned into instruction
// numbers once all the code is known. Nothing is allocated for a count until the bytes are there.
#include "teyjus_abi/reader.h"

#include <fmt/format.h>

#include "teyjus_abi/appendix.h"
#include "teyjus_abi/encoding.h"
#include "teyjus_abi/error.h"
#include "teyjus_abi/labels.h"
#include "teyjus_abi/pervasives.h"
#include "teyjus_abi/verifier.h"

namespace lfc::abi {
namespace {

/// What tjlink writes as the target of a call to a predicate that has no code.
constexpr uint64_t kMissingCode = UINT64_MAX;
constexpr Label kNoInstruction = UINT32_MAX;

/// The run-time numbers of the kinds or constants of one scope.
struct ScopeRange {
  uint32_t first = 0;
  uint32_t count = 0;
};
using ScopeRanges = std::array<ScopeRange, 4>;

class Reader {
public:
  Reader(std::string_view bytes, std::string_view file) : bytes_(bytes), file_(file) {
    kinds_[static_cast<size_t>(Scope::Pervasive)].count = kPervasiveKindCount;
    constants_[static_cast<size_t>(Scope::Pervasive)].count = kPervasiveConstantCount;
  }

  Module run() {
    header();
    part_ = "kinds";
    symbols(module_.kinds, kinds_, kPervasiveKindCount, {Scope::Global, Scope::Local});
    part_ = "type skeletons";
    module_.skeletons = list([&] { return skeleton(); });
    part_ = "constants";
    symbols(module_.constants, constants_, kPervasiveConstantCount,
            {Scope::Global, Scope::Local, Scope::Hidden});
    part_ = "strings";
    module_.strings = list([&] { return text(); });
    part_ = "implication tables";
    module_.implications = list([&] { return implication(); });
    part_ = "switch tables";
    module_.constantSwitches = list([&] { return entries(); });
    module_.indexSwitches = list([&] { return indexEntries(); });
    part_ = "module tables";
    if (module_.format == Format::Linked)
      module_.imports = list([&] { return importTable(); });
    else
      linkInfo(module_.link);
    part_ = "code";
    code();
    resolveLabels();
    appendix();
    return std::move(module_);
  }

private:
  [[noreturn]] void fail(std::string_view problem) const {
    throw Error(fmt::format("'{}' is damaged at byte {}, in the {}: {}", file_, fieldStart_, part_,
                            problem));
  }

  [[noreturn]] void failAtEnd() const {
    throw Error(fmt::format("'{}' is truncated: it ends at byte {}, in the {}", file_,
                            bytes_.size(), part_));
  }

  const char *take(uint64_t size) {
    if (size > bytes_.size() - position_)
      failAtEnd();
    fieldStart_ = position_;
    position_ += size;
    return bytes_.data() + fieldStart_;
  }

  template <size_t Size> auto number() {
    const char *field = take(Size);
    std::conditional_t<(Size > 4), uint64_t, uint32_t> value = 0;
    for (size_t i = 0; i < Size; ++i)
      value = value << 8 | static_cast<uint8_t>(field[i]);
    return value;
  }

  std::string text() {
    const uint32_t size = number<4>();
    return {take(size), size};
  }

  template <size_t CountBytes = 2, class Read>
  std::vector<std::invoke_result_t<Read>> list(Read read) {
    std::vector<std::invoke_result_t<Read>> items;
    for (uint32_t count = number<CountBytes>(); count > 0; --count)
      items.push_back(read());
    return items;
  }

  void header() {
    const uint64_t version = number<8>();
    module_.format =
        version == encoding::versionOf(Format::Object) ? Format::Object : Format::Linked;
    if (version != encoding::versionOf(module_.format))
      throw Error(fmt::format("'{}' is not bytecode of a 64-bit Teyjus 2: byte 0 does not start "
                              "the version number of a .lp or .lpo file",
                              file_));
    module_.name = text();
    const uint64_t codeSize = number<8>();
    codeWords_ = codeSize / encoding::kWordBytes;
    if (codeSize % encoding::kWordBytes != 0 || codeWords_ >= kNoInstruction)
      fail(fmt::format("{} cannot be the size of the code", codeSize));
  }

  template <class Symbol>
  void symbols(std::vector<Symbol> &all, ScopeRanges &ranges, uint32_t pervasiveCount,
               std::initializer_list<Scope> scopes) {
    const bool hasTotal = module_.format == Format::Linked;
    const size_t start = position_;
    const uint32_t total = hasTotal ? number<2>() : 0;
    for (const Scope scope : scopes) {
      const ScopeRange range{pervasiveCount + static_cast<uint32_t>(all.size()), number<2>()};
      ranges[static_cast<size_t>(scope)] = range;
      for (uint32_t i = 0; i < range.count; ++i)
        symbol(all.emplace_back(Symbol{.scope = scope}));
    }
    fieldStart_ = start;
    if (hasTotal && total != all.size())
      fail(fmt::format("their number is given as {}, but there are {}", total, all.size()));
  }

  void symbol(Kind &kind) {
    kind.arity = number<1>();
    if (kind.scope == Scope::Global)
      kind.name = text();
  }

  void symbol(Constant &constant) {
    if (constant.scope != Scope::Hidden) {
      constant.fixity = static_cast<Fixity>(number<1>());
      constant.precedence = number<1>();
      constant.typeEnvSize = number<1>();
    }
    if (constant.scope == Scope::Global)
      constant.name = text();
    constant.skeleton = number<2>();
  }

  uint32_t reference(const ScopeRanges &ranges, std::string_view what) {
    const uint32_t field = number<3>();
    const uint32_t scope = field >> 16;
    const uint32_t index = field & 0xffff;
    if (scope >= ranges.size() || index >= ranges[scope].count)
      fail(fmt::format("there is no {} {} of class {}", what, index, scope));
    return ranges[scope].first + index;
  }

  KindId kind() { return reference(kinds_, "kind"); }
  ConstId constant() { return reference(constants_, "constant"); }

  Label label() {
    const uint64_t offset = number<8>();
    if (offset == kMissingCode && module_.format == Format::Linked) {
      callsMissingCode_ = true;
      return codeWords_;
    }
    if (offset % encoding::kWordBytes != 0 || offset / encoding::kWordBytes >= codeWords_)
      fail(fmt::format("the label {} is not a place in the code", offset));
    return offset / encoding::kWordBytes;
  }

  TypeNode typeNode() {
    switch (static_cast<TypeNode::Tag>(number<1>())) {
    case TypeNode::Tag::Arrow: return TypeNode::arrow();
    case TypeNode::Tag::Variable: return TypeNode::variable(number<1>());
    case TypeNode::Tag::Kind: const KindId id = kind(); return TypeNode::kind(id, number<1>());
    }
    fail("this is not the start of a type");
  }

  Skeleton skeleton() {
    Skeleton type;
    for (size_t missing = 1; missing > 0; --missing)
      missing += type.emplace_back(typeNode()).arity;
    return type;
  }

  std::vector<ConstId> constants() {
    return list([&] { return constant(); });
  }

  std::vector<Entry> entries() {
    return list([&] { return Entry{constant(), label()}; });
  }

  IndexSwitch indexEntries() {
    return list([&] { return Entry{number<1>(), label()}; });
  }

  void definitions(PredicateTable &table, uint8_t firstLookup) {
    const uint32_t lookup = number<1>() - firstLookup;
    if (lookup > static_cast<uint32_t>(Lookup::Hash))
      fail("this is not a way to search a table");
    table.lookup = static_cast<Lookup>(lookup);
    table.entries = entries();
  }

  PredicateTable implication() {
    PredicateTable table{.extended = constants()};
    definitions(table, encoding::kImplicationLookups);
    return table;
  }

  ImportTable importTable() {
    ImportTable table{.segments = number<1>()};
    table.predicates.extended = constants();
    table.locals = constants();
    definitions(table.predicates, encoding::kImportLookups);
    return table;
  }

  Dependency dependency() {
    const auto kindRenaming = [&] { return Renaming{text(), kind()}; };
    const auto constantRenaming = [&] { return Renaming{text(), constant()}; };
    return {text(), list(kindRenaming), list(constantRenaming)};
  }

  void linkInfo(LinkInfo &link) {
    link.predicates.extended = constants();
    link.exportdefs = constants();
    link.locals = constants();
    definitions(link.predicates, encoding::kImportLookups);
    link.accumulated = list<1>([&] { return dependency(); });
    link.imported = list<1>([&] { return dependency(); });
  }

  uint32_t operand(Operand kindOfOperand) {
    if (isByte(kindOfOperand))
      return number<1>();
    switch (kindOfOperand) {
    case Operand::Const: return constant();
    case Operand::Kind: return kind();
    case Operand::Label: return label();
    case Operand::TermSwitch:
      module_.termSwitches.push_back({label(), label(), label(), label()});
      return module_.termSwitches.size() - 1;
    default: return encoding::sizeOf(kindOfOperand) == 2 ? number<2>() : number<4>();
    }
  }

  void code() {
    if (codeWords_ > bytes_.size() - position_) // no instruction has more words than bytes
      failAtEnd();
    instructionAt_.assign(codeWords_ + 1, kNoInstruction);
    module_.code.reserve(codeWords_ + 1);
    uint64_t word = 0;
    while (word < codeWords_) {
      const uint32_t opcode = number<1>();
      if (opcode >= kOpcodes.size())
        fail(fmt::format("{} is not an opcode", opcode));
      const OpcodeInfo &info = kOpcodes[opcode];
      instructionAt_[word] = module_.code.size();
      word += info.memorySize / encoding::kWordBytes;
      Instruction &instruction = module_.code.emplace_back(static_cast<Opcode>(opcode));
      for (size_t i = 0; i < info.operandCount; ++i)
        instruction.setOperand(i, operand(info.operands[i]));
    }
    fieldStart_ = position_;
    if (word != codeWords_ ||
        !kAppendixMark.starts_with(bytes_.substr(position_, kAppendixMark.size())))
      fail("it does not end where the header says");
    if (callsMissingCode_) {
      instructionAt_[word] = module_.code.size();
      module_.code.emplace_back(Opcode::fail);
    }
  }

  void appendix() {
    try {
      if (position_ < bytes_.size())
        readAppendix(bytes_, position_, module_);
    } catch (const Error &error) {
      throw Error(fmt::format("'{}' {}", file_, error.what()));
    }
  }

  void resolveLabels() {
    const auto resolved = [&](Label word) {
      if (instructionAt_[word] == kNoInstruction)
        throw Error(fmt::format("'{}' is damaged: the label {} is in the middle of an instruction",
                                file_, word * encoding::kWordBytes));
      return instructionAt_[word];
    };
    forEachTableLabel(module_, [&](Label &target) { target = resolved(target); });
    for (Instruction &instruction : module_.code)
      forEachLabelOperand(instruction, [&](size_t i) {
        instruction.setOperand(i, resolved(instruction.operand(i)));
      });
  }

  std::string_view bytes_;
  std::string_view file_;
  size_t position_ = 0;
  size_t fieldStart_ = 0;            // for messages
  std::string_view part_ = "header"; // for messages
  Module module_;
  ScopeRanges kinds_{};
  ScopeRanges constants_{};
  uint64_t codeWords_ = 0;
  std::vector<Label> instructionAt_; // by word offset
  bool callsMissingCode_ = false;
};

} // namespace

Module read(std::string_view bytes, std::string_view file) {
  Module module = Reader(bytes, file).run();
  try {
    verify(module);
  } catch (const Error &error) {
    throw Error(fmt::format("'{}' is damaged: {}", file, error.what()));
  }
  return module;
}

Module read(std::string_view bytes, std::string_view file, Format expected) {
  Module module = read(bytes, file);
  if (module.format == expected)
    return module;
  const bool isObject = module.format == Format::Object;
  throw Error(fmt::format("'{}' is {}", file,
                          isObject ? "an object, which must be linked before it can run"
                                   : "a linked module, where an object is needed"));
}

} // namespace lfc::abi
