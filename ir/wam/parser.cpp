#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "ir/wam/spelling.h"
#include "ir/wam/text.h"
#include "ir/wam/verify.h"
#include "ir/wam/words.h"

namespace lfc::ir::wam {
namespace {

/// Of assumptions, on which all that follows recurses with large frames.
constexpr uint32_t kMaxNesting = 20'000;

/// The kinds, or the constants, by their words.
template <class Id> class Names {
public:
  explicit Names(char sigil) : sigil_(sigil), speller_(sigil) {}

  void add(const std::string &name) { ids_.emplace(speller_.next(name), Id(ids_.size())); }
  bool isNext(const Words &words) const { return words.peek().starts_with(sigil_); }

  /// Reads a word that is new, and returns the name in it.
  std::string declare(Words &words) {
    const std::string_view word = words.peek();
    if (!isNext(words))
      words.failExpecting(fmt::format("a name after '{}'", sigil_));
    const size_t end = word.substr(1).starts_with('"') ? word.rfind('"') + 1 : word.find('#');
    std::string name = words.unquote(word.substr(0, end).substr(1));
    const std::string spelling = speller_.next(name);
    if (spelling != word)
      words.fail(fmt::format("this name must be written '{}' here", spelling));
    ids_.emplace(words.take(), Id(ids_.size()));
    return name;
  }

  Id take(Words &words) const {
    const auto found = ids_.find(std::string(words.peek()));
    if (found == ids_.end())
      words.failExpecting(fmt::format("a declared name after '{}'", sigil_));
    words.take();
    return found->second;
  }

private:
  char sigil_;
  Speller speller_;
  std::unordered_map<std::string, Id> ids_;
};

class ModuleParser {
public:
  ModuleParser(std::string_view text, const std::string &file, Signature prelude)
      : words_(text, file), module_{std::move(prelude)}, signature_(module_.signature) {
    for (const Kind &kind : signature_.kinds)
      kinds_.add(kind.name);
    for (const Constant &constant : signature_.constants)
      constants_.add(constant.name);
  }

  Module run() {
    parseHeader();
    for (; words_.accept("kind"); words_.endLine())
      parseKind();
    for (; words_.accept("constant"); words_.endLine())
      parseConstant();
    words_.expect("eigenvariable");
    module_.eigenvariable = constants_.take(words_);
    words_.endLine();
    if (module_.linkage == Program::Linkage::Whole &&
        (words_.peek() == "accumulate" || words_.peek() == "import"))
      words_.fail("a whole program cannot accumulate or import other modules");
    for (; words_.accept("accumulate"); words_.endLine())
      signature_.accumulated.push_back(parseDependency());
    for (; words_.accept("import"); words_.endLine())
      signature_.imported.push_back(parseDependency());
    for (Place place = here(); words_.accept("export"); words_.endLine(), place = here())
      module_.exports.push_back({constants_.take(words_), constants_.take(words_), place});
    while (!words_.atEndOfText())
      module_.procedures.push_back(parseProcedure(nullptr, 0));
    return std::move(module_);
  }

private:
  /// The registers of a clause by their words, so that the text may number them as it likes.
  using Registers = std::unordered_map<std::string_view, uint32_t>;

  Place here() const {
    const Origin origin = words_.place();
    return {origin.line, origin.column};
  }

  void parseHeader() {
    words_.expect("wam");
    if (words_.peek() != std::to_string(kTextVersion))
      words_.failExpecting(fmt::format("version {}, the newest that this lfc reads", kTextVersion));
    words_.take();
    words_.endLine();
    words_.expect("module");
    signature_.name = words_.takeString();
    module_.linkage = static_cast<Program::Linkage>(words_.takeOneOf(kLinkageWords));
    words_.endLine();
  }

  void parseKind() {
    Kind kind{.name = kinds_.declare(words_)};
    kind.scope = static_cast<Scope>(words_.takeOneOf(kScopeWords));
    kind.arity = words_.takeNumber<uint8_t>();
    signature_.add(std::move(kind));
  }

  void parseConstant() {
    Constant constant{.name = constants_.declare(words_)};
    constant.scope = static_cast<Scope>(words_.takeOneOf(kScopeWords));
    if (words_.accept("types"))
      constant.typeEnvSize = words_.takeNumber<uint8_t>();
    if (const std::optional<size_t> fixity = words_.acceptOneOf(kFixityWords)) {
      constant.fixity = static_cast<Fixity>(*fixity);
      constant.precedence = words_.takeNumber<uint8_t>();
    }
    constant.exportdef = words_.accept("exportdef");
    constant.useonly = words_.accept("useonly");
    if (words_.accept(":"))
      constant.type = parseType(0);
    signature_.add(std::move(constant));
  }

  const Term *parseType(uint32_t depth) {
    const Term *type = parseTypeOperand(depth);
    return words_.accept("->") ? signature_.terms.arrow(type, parseType(depth + 1)) : type;
  }

  const Term *parseTypeOperand(uint32_t depth) {
    if (depth > kMaxTermDepth)
      words_.fail(fmt::format("a type can nest at most {} deep", kMaxTermDepth));
    if (words_.accept("(")) {
      const Term *type = parseType(depth + 1);
      words_.expect(")");
      return type;
    }
    if (!kinds_.isNext(words_))
      return signature_.terms.variable(VarId{words_.takeNumber<uint8_t>()});
    const KindId kind = kinds_.take(words_);
    std::vector<const Term *> args(signature_[kind].arity);
    for (const Term *&arg : args)
      arg = parseTypeOperand(depth + 1);
    return signature_.terms.sort(kind, args);
  }

  Dependency parseDependency() {
    Dependency dependency{words_.takeString()};
    while (!words_.atEndOfLine()) {
      std::string name = words_.takeString();
      if (kinds_.isNext(words_))
        dependency.kinds.emplace_back(std::move(name), kinds_.take(words_));
      else
        dependency.constants.emplace_back(std::move(name), constants_.take(words_));
    }
    return dependency;
  }

  Procedure parseProcedure(const Registers *outer, uint32_t depth) {
    if (depth > kMaxNesting)
      words_.fail(fmt::format("assumptions can nest at most {} deep", kMaxNesting));
    const Place start = here();
    words_.expect("procedure");
    Procedure procedure{constants_.take(words_), words_.takeNumber<uint32_t>(),
                        words_.accept("direct")};
    procedure.places.push_back(start);
    for (words_.endLine(); words_.peek() == "choice"; words_.endLine()) {
      procedure.places.push_back(here());
      words_.take();
      words_.expect(std::to_string(procedure.dispatch.size()));
      procedure.dispatch.push_back(parseChoice());
    }
    while (words_.peek() == "clause")
      procedure.clauses.push_back(parseClause(procedure.clauses.size(), outer, depth));
    words_.expect("end");
    words_.endLine();
    return procedure;
  }

  Choice parseChoice() {
    const auto number = [&] { return words_.takeNumber<uint32_t>(); };
    Choice choice;
    if (words_.takeOneOf({"try", "switch"}) == 0) {
      while (!words_.atEndOfLine())
        choice.clauses.push_back(number());
      return choice;
    }
    Switch &test = choice.test.emplace(Switch{{number() - 1}});
    while (words_.accept("field"))
      test.path.steps.push_back({constants_.take(words_), number(), number() - 1});
    while (constants_.isNext(words_))
      test.cases.push_back({constants_.take(words_), number()});
    if (words_.accept("otherwise"))
      test.otherwise = number();
    words_.expect("flexible");
    test.flexible = number();
    return choice;
  }

  Clause parseClause(size_t number, const Registers *outer, uint32_t depth) {
    Clause clause{.origin = words_.place()};
    words_.expect("clause");
    words_.expect(std::to_string(number));
    if (!words_.atEndOfLine())
      clause.origin.label = words_.takeString();
    words_.endLine();

    Registers registers;
    while (words_.peek() != "clause" && words_.peek() != "end") {
      const OpInfo *info =
          llvm::find_if(kOps, [&](const OpInfo &op) { return op.name == words_.peek(); });
      if (info == std::end(kOps))
        words_.failExpecting("an instruction, 'clause' or 'end'");
      clause.places.push_back(here());
      words_.take();
      Instruction &instruction =
          clause.code.emplace_back(Instruction{static_cast<Op>(info - kOps)});
      if (instruction.op == Op::Assume)
        instruction.operands.push_back(Operand::number(clause.assumptions.size()));
      while (!words_.atEndOfLine())
        instruction.operands.push_back(instruction.op == Op::PutLambda &&
                                               instruction.operands.size() == 1
                                           ? Operand::number(words_.takeNumber<uint32_t>())
                                           : parseOperand(registers, outer));
      words_.endLine();
      if (instruction.op == Op::Assume)
        for (auto &assumption = clause.assumptions.emplace_back(); words_.peek() == "procedure";)
          assumption.push_back(parseProcedure(&registers, depth + 1));
    }
    clause.registerCount = registers.size();
    return clause;
  }

  Operand parseOperand(Registers &registers, const Registers *outer) {
    const char first = words_.peek()[0];
    const std::string_view name = words_.peek().substr(first == '+' || first == '^');
    const size_t letter = name.empty() ? name.npos : kRegisterLetters.find(name[0]);
    if (letter == name.npos)
      return Operand::of(parseAtom());

    if (first == '+' && !registers.emplace(name, registers.size()).second)
      words_.fail(fmt::format("register '{}' is defined twice", name));
    const Registers *scope = first == '^' ? outer : &registers;
    if (scope == nullptr || !scope->contains(name))
      words_.fail(fmt::format("register '{}' is not defined", name));
    words_.take();
    return {first == '+'   ? Operand::Tag::Def
            : first == '^' ? Operand::Tag::Outer
                           : Operand::Tag::Use,
            static_cast<Content>(letter), scope->at(name)};
  }

  const Term *parseAtom() {
    TermPool &terms = signature_.terms;
    switch (words_.peek()[0]) {
    case '@': return terms.constant(constants_.take(words_));
    case '$': return terms.sort(kinds_.take(words_));
    case '#': return terms.bound(words_.takeNumber<uint32_t>(1));
    case '"': return terms.string(words_.takeString());
    case '~': return terms.real(words_.takeNumber<float>(1));
    default: return terms.integer(words_.takeNumber<int32_t>());
    }
  }

  Words words_;
  Module module_;
  Signature &signature_;
  Names<KindId> kinds_{'$'};
  Names<ConstId> constants_{'@'};
};

} // namespace

Module parse(std::string_view text, const std::string &file, Signature prelude) {
  Module module = ModuleParser(text, file, std::move(prelude)).run();
  try {
    verify(module);
  } catch (LimitError &error) {
    error.origin.file = file;
    throw;
  }
  return module;
}

} // namespace lfc::ir::wam
