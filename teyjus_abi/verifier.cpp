#include "teyjus_abi/verifier.h"

#include <fmt/format.h>
#include <utility>

#include "teyjus_abi/error.h"
#include "teyjus_abi/labels.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::abi {
namespace {

/// The values that one kind of operand may have: from `first`, and below `end`.
struct OperandRange {
  uint64_t first = 0;
  uint64_t end = UINT64_MAX;
  std::string_view noun;
};

class Verifier {
public:
  explicit Verifier(const Module &module) : module_(module) {
    const size_t imports = isLinked() ? module.imports.size() : module.link.imported.size();
    range(Operand::Slot) = range(Operand::ClosureSlot) = {1, UINT64_MAX, "slot"};
    range(Operand::Builtin) = {0, kBuiltinCount, "builtin"};
    range(Operand::Const) = {0, module.constantCount(), "constant"};
    range(Operand::Kind) = {0, module.kindCount(), "kind"};
    range(Operand::Label) = {0, module.code.size(), "instruction"};
    range(Operand::String) = {0, module.strings.size(), "string"};
    range(Operand::Implication) = {0, module.implications.size(), "implication table"};
    range(Operand::Import) = {0, imports, "import table"};
    range(Operand::TermSwitch) = {0, module.termSwitches.size(), "term switch"};
    range(Operand::ConstantSwitch) = {0, module.constantSwitches.size(), "constant switch"};
    range(Operand::IndexSwitch) = {0, module.indexSwitches.size(), "index switch"};
  }

  void run() {
    fits(module_.constantCount(), kMaxConstants, "constants, with the built-in ones");
    each("kind", module_.kinds, [&](const Kind &kind) { check(kind); });
    each("type skeleton", module_.skeletons, [&](const Skeleton &type) { check(type); });
    each("constant", module_.constants, [&](const Constant &constant) { check(constant); });
    each("string", module_.strings,
         [&](const std::string &string) { fits(string.size(), UINT32_MAX, "bytes"); });
    each("implication table", module_.implications,
         [&](const PredicateTable &table) { check(table); });
    each("constant switch", module_.constantSwitches,
         [&](const ConstantSwitch &table) { checkKeys(table); });
    each("index switch", module_.indexSwitches,
         [&](const IndexSwitch &table) { checkIndices(table); });
    each("import table", module_.imports, [&](const ImportTable &table) { check(table); });
    if (isLinked() && module_.imports.empty())
      fail("a linked module needs import table 0");
    place_ = "the table for the linker";
    check(module_.link);
    place_ = "a table";
    forEachTableLabel(module_, [&](Label target) { exists(Operand::Label, target); });
    checkCode();
    checkSourceMap();
  }

private:
  bool isLinked() const { return module_.format == Format::Linked; }
  OperandRange &range(Operand kind) { return ranges_[static_cast<size_t>(kind)]; }

  [[noreturn]] void fail(std::string_view problem) const {
    if (place_.empty())
      throw Error(std::string(problem));
    const std::string number = number_ == kUnnumbered ? "" : fmt::format(" {}", number_);
    throw Error(fmt::format("in {}{}: {}", place_, number, problem));
  }

  void fits(size_t count, size_t limit, std::string_view things) const {
    if (count > limit)
      fail(fmt::format("there are {} {}, but the bytecode format holds at most {}", count, things,
                       limit));
  }

  void exists(Operand kind, uint32_t value) {
    const OperandRange &allowed = range(kind);
    if (value < allowed.first || value >= allowed.end) [[unlikely]]
      fail(fmt::format("there is no {} {}", allowed.noun, value));
  }

  template <class T, class Check>
  void each(std::string_view noun, const std::vector<T> &items, Check checkItem) {
    fits(items.size(), kMaxCount, fmt::format("{}{}", noun, noun.ends_with('h') ? "es" : "s"));
    place_ = noun;
    for (number_ = 0; number_ < items.size(); ++number_)
      checkItem(items[number_]);
    place_ = "";
    number_ = kUnnumbered;
  }

  void check(const Kind &kind) const {
    if (kind.scope != Scope::Global && kind.scope != Scope::Local)
      fail("a module's own kind is global or local");
    fits(kind.arity, kMaxByteOperand, "arguments");
  }

  void check(const Constant &constant) const {
    if (constant.scope == Scope::Pervasive)
      fail("a module's own constant cannot be pervasive");
    if (constant.skeleton >= module_.skeletons.size())
      fail(fmt::format("there is no type skeleton {}", constant.skeleton));
    if (constant.fixity > Fixity::PostfixLeft)
      fail(fmt::format("there is no fixity {}", static_cast<int>(constant.fixity)));
    if (constant.precedence > kMaxByteOperand)
      fail(fmt::format("the precedence {} is over {}", constant.precedence, kMaxByteOperand));
    fits(constant.typeEnvSize, kMaxByteOperand, "run-time types");
  }

  uint32_t arityOf(const TypeNode &node) {
    if (node.tag == TypeNode::Tag::Arrow)
      return 2;
    if (node.tag == TypeNode::Tag::Variable) {
      fits(size_t{node.id} + 1, kMaxByteOperand + 1, "type variables");
      return 0;
    }
    exists(Operand::Kind, node.id);
    return module_.kind(node.id).arity;
  }

  void check(const Skeleton &type) {
    size_t missing = 1;
    for (const TypeNode &node : type) {
      if (missing == 0)
        fail("it goes on after a whole type");
      if (const uint32_t arity = arityOf(node); node.arity != arity)
        fail(fmt::format("a type of {} arguments is given {}", arity, node.arity));
      missing = missing + node.arity - 1;
    }
    if (missing != 0)
      fail("it is not a whole type");
  }

  void checkConstants(const std::vector<ConstId> &ids) {
    fits(ids.size(), kMaxCount, "constants in a list");
    for (const ConstId id : ids)
      exists(Operand::Const, id);
  }

  void checkKeys(const std::vector<Entry> &entries) {
    fits(entries.size(), kMaxCount, "entries");
    for (const Entry &entry : entries)
      exists(Operand::Const, entry.key);
  }

  void checkIndices(const IndexSwitch &entries) const {
    fits(entries.size(), kMaxCount, "entries");
    for (const Entry &entry : entries)
      fits(entry.key, kMaxByteOperand, "binders");
  }

  void check(const PredicateTable &table) {
    checkConstants(table.extended);
    checkKeys(table.entries);
  }

  void check(const ImportTable &table) {
    check(table.predicates);
    checkConstants(table.locals);
    fits(table.segments, kMaxByteOperand, "modules with imports");
  }

  void checkRenamings(const std::vector<Renaming> &renamings, Operand kind) {
    fits(renamings.size(), kMaxCount, "names shared with one module");
    for (const Renaming &renaming : renamings)
      exists(kind, renaming.id);
  }

  void checkDependencies(const std::vector<Dependency> &dependencies, std::string_view things) {
    fits(dependencies.size(), kMaxByteOperand, things);
    for (const Dependency &dependency : dependencies) {
      checkRenamings(dependency.kinds, Operand::Kind);
      checkRenamings(dependency.constants, Operand::Const);
    }
  }

  void check(const LinkInfo &link) {
    check(link.predicates);
    checkConstants(link.exportdefs);
    checkConstants(link.locals);
    checkDependencies(link.accumulated, "accumulated modules");
    checkDependencies(link.imported, "imported modules");
  }

  void checkSwitch(const Instruction &instruction, const std::vector<std::vector<Entry>> &tables) {
    const size_t size = tables[instruction.operand(1)].size();
    if (size == 0 || instruction.operand(0) != static_cast<uint8_t>(size))
      fail(fmt::format("{} expects {} entries, and its table has {}", instruction.info().name,
                       instruction.operand(0), size));
  }

  void check(const Instruction &instruction) {
    const OpcodeInfo &info = instruction.info();
    for (size_t i = 0; i < info.operandCount; ++i)
      exists(info.operands[i], instruction.operand(i));
    const Opcode opcode = instruction.opcode();
    if (opcode == Opcode::switch_on_constant)
      checkSwitch(instruction, module_.constantSwitches);
    else if (opcode == Opcode::switch_on_bvar)
      checkSwitch(instruction, module_.indexSwitches);
    else if ((opcode == Opcode::call_link_only || opcode == Opcode::execute_link_only) &&
             isLinked())
      fail(fmt::format("{} belongs in an object, not in a linked module", info.name));
  }

  void checkCode() {
    place_ = "instruction";
    for (number_ = 0; number_ < module_.code.size(); ++number_)
      check(module_.code[number_]);
    --number_;
    if (!module_.code.empty() && canFallThrough(module_.code.back().opcode()))
      fail(fmt::format("control runs off the end after {}", module_.code.back().info().name));
  }

  void checkSourceMap() {
    const SourceMap &map = module_.sourceMap;
    place_ = "the source map";
    number_ = kUnnumbered;
    for (const SourceMap::Procedure &procedure : map.procedures)
      if (procedure.entry >= module_.code.size() ||
          procedure.modes.find_first_not_of("gaf") != std::string::npos)
        fail("a procedure has no entry, or an unknown mode");
    Label previous = 0;
    for (const SourceMap::Stretch &stretch : map.stretches) {
      if (stretch.start < std::exchange(previous, stretch.start) ||
          stretch.start > module_.code.size())
        fail("it does not follow the code");
      if (stretch.procedure == SourceMap::kNoProcedure ? stretch.clause.has_value()
                                                       : stretch.procedure >= map.procedures.size())
        fail("it names a procedure that it does not have");
      if (stretch.clause && stretch.clause->file >= map.files.size())
        fail("it names a file that it does not have");
    }
  }

  static constexpr size_t kUnnumbered = SIZE_MAX;

  const Module &module_;
  std::array<OperandRange, static_cast<size_t>(Operand::IndexSwitch) + 1> ranges_{};
  std::string_view place_; // what is being checked, for messages
  size_t number_ = kUnnumbered;
};

} // namespace

void verify(const Module &module) { Verifier(module).run(); }

} // namespace lfc::abi
