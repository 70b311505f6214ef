#include <iterator>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "ir/lineage.h"
#include "ir/wam/spelling.h"
#include "ir/wam/text.h"

namespace lfc::ir::wam {
namespace {

class ModulePrinter {
public:
  explicit ModulePrinter(const Module &module) : module_(module), signature_(module.signature) {
    Speller kinds('$');
    for (const Kind &kind : signature_.kinds)
      kinds_.push_back(kinds.next(kind.name));
    Speller constants('@');
    for (const Constant &constant : signature_.constants)
      constants_.push_back(constants.next(constant.name));
  }

  std::string run(llvm::ArrayRef<std::string> only) {
    if (only.empty())
      printDeclarations();
    const Lineage lineage(signature_);
    for (const Procedure &procedure : module_.procedures)
      if (lineage.isAmong(procedure.name, only)) {
        write("\n");
        printProcedure(procedure, "");
      }
    return std::move(text_);
  }

private:
  void printDeclarations() {
    write("wam {}\nmodule {} {}\n\n", kTextVersion, quote(signature_.name),
          kLinkageWords[static_cast<size_t>(module_.linkage)]);
    for (size_t i = 0; i < kinds_.size(); ++i)
      if (const Kind &kind = signature_.kinds[i]; kind.scope != Scope::Pervasive)
        write("kind {} {} {}\n", kinds_[i], kScopeWords[static_cast<size_t>(kind.scope)],
              kind.arity);
    for (size_t i = 0; i < constants_.size(); ++i)
      if (signature_.constants[i].scope != Scope::Pervasive)
        printConstant(ConstId(i));
    write("eigenvariable {}\n", word(module_.eigenvariable));
    printDependencies("accumulate", signature_.accumulated);
    printDependencies("import", signature_.imported);
    for (const Export &entry : module_.exports)
      write("export {} {}\n", word(entry.name), word(entry.procedure));
  }

  /// Registers are shown by the order of their definitions.
  struct Numbering {
    std::vector<uint32_t> numbers;
    uint32_t next = 0;
  };

  template <class... Args> void write(fmt::format_string<Args...> format, Args &&...args) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Args>(args)...);
  }

  const std::string &word(ConstId id) const { return constants_[indexOf(id)]; }
  const std::string &word(KindId id) const { return kinds_[indexOf(id)]; }

  void printConstant(ConstId id) {
    const Constant &constant = signature_[id];
    write("constant {} {}", word(id), kScopeWords[static_cast<size_t>(constant.scope)]);
    if (constant.typeEnvSize > 0)
      write(" types {}", constant.typeEnvSize);
    if (constant.fixity != Fixity::None || constant.precedence != 0)
      write(" {} {}", kFixityWords[static_cast<size_t>(constant.fixity)], constant.precedence);
    write("{}{}", constant.exportdef ? " exportdef" : "", constant.useonly ? " useonly" : "");
    if (constant.type != nullptr) {
      write(" :");
      printType(constant.type, false);
    }
    write("\n");
  }

  void printType(const Term *type, bool isOperand) {
    const bool encloses = isOperand && type->is(Term::Tag::Arrow);
    write("{}", encloses ? " (" : "");
    for (; type->is(Term::Tag::Arrow); type = type->to()) {
      printType(type->from(), true);
      write(" ->");
    }
    if (type->is(Term::Tag::Var))
      write(" {}", indexOf(type->variable()));
    else
      write(" {}", word(type->kind()));
    for (const Term *arg : type->children)
      printType(arg, true);
    write("{}", encloses ? " )" : "");
  }

  void printDependencies(std::string_view keyword, llvm::ArrayRef<Dependency> dependencies) {
    for (const Dependency &dependency : dependencies) {
      write("{} {}", keyword, quote(dependency.module));
      for (const auto &[name, id] : dependency.kinds)
        write(" {} {}", quote(name), word(id));
      for (const auto &[name, id] : dependency.constants)
        write(" {} {}", quote(name), word(id));
      write("\n");
    }
  }

  void printProcedure(const Procedure &procedure, const std::string &indent) {
    write("{}procedure {} {}{}\n", indent, word(procedure.name), procedure.arity,
          procedure.direct ? " direct" : "");
    for (size_t i = 0; i < procedure.dispatch.size(); ++i) {
      write("{}  choice {}", indent, i);
      printChoice(procedure.dispatch[i]);
    }
    for (size_t i = 0; i < procedure.clauses.size(); ++i) {
      const Clause &clause = procedure.clauses[i];
      write("{}  clause {}", indent, i);
      if (!clause.origin.label.empty())
        write(" {}", quote(clause.origin.label));
      write("\n");
      printClause(clause, indent + "    ");
    }
    write("{}end\n", indent);
  }

  void printChoice(const Choice &choice) {
    if (!choice.test)
      return write(" try{}{}\n", choice.clauses.empty() ? "" : " ", fmt::join(choice.clauses, " "));
    const Switch &test = *choice.test;
    write(" switch {}", test.path.argument + 1);
    for (const Path::Step &step : test.path.steps)
      write(" field {} {} {}", word(step.constructor), step.arity, step.field + 1);
    for (const Switch::Case &each : test.cases)
      write("  {} {}", word(each.key), each.target);
    if (test.otherwise)
      write("  otherwise {}", *test.otherwise);
    write("  flexible {}\n", test.flexible);
  }

  void printClause(const Clause &clause, const std::string &indent) {
    numberings_.push_back({std::vector<uint32_t>(clause.registerCount)});
    for (const Instruction &instruction : clause.code) {
      write("{}{}", indent, infoOf(instruction.op).name);
      for (const Operand &operand : instruction.operands)
        printOperand(operand, instruction.op);
      write("\n");
      if (instruction.op != Op::Assume)
        continue;
      // Deep nesting would make the indentation outgrow the code.
      const std::string inner = indent.size() < 40 ? indent + "  " : indent.substr(4);
      for (const Procedure &assumed : clause.assumptions[instruction[0].value])
        printProcedure(assumed, inner);
    }
    numberings_.pop_back();
  }

  void printOperand(const Operand &operand, Op op) {
    const char letter = kRegisterLetters[static_cast<size_t>(operand.content)];
    Numbering &own = numberings_.back();
    switch (operand.tag) {
    case Operand::Tag::Def: return write(" +{}{}", letter, own.numbers[operand.value] = own.next++);
    case Operand::Tag::Use: return write(" {}{}", letter, own.numbers[operand.value]);
    case Operand::Tag::Outer:
      return write(" ^{}{}", letter, numberings_.end()[-2].numbers[operand.value]);
    case Operand::Tag::Number: return op == Op::Assume ? void() : write(" {}", operand.value);
    case Operand::Tag::Atom: return printAtom(operand.atom);
    }
  }

  void printAtom(const Term *atom) {
    switch (atom->tag) {
    case Term::Tag::Bound: return write(" #{}", atom->index());
    case Term::Tag::Int: return write(" {}", atom->integer());
    case Term::Tag::Real: return write(" ~{}", atom->real());
    case Term::Tag::String: return write(" {}", quote(signature_.terms.text(atom)));
    case Term::Tag::Sort: return write(" {}", word(atom->kind()));
    default: return write(" {}", word(atom->constant()));
    }
  }

  const Module &module_;
  const Signature &signature_;
  std::vector<std::string> kinds_;
  std::vector<std::string> constants_;
  std::vector<Numbering> numberings_; // of a clause and of those that assume it
  std::string text_;
};

} // namespace

std::string print(const Module &module, llvm::ArrayRef<std::string> only) {
  return ModulePrinter(module).run(only);
}

} // namespace lfc::ir::wam
