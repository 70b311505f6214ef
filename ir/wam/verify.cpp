#include "ir/wam/verify.h"

#include <set>

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "ir/limits.h"
#include "ir/types.h"

namespace lfc::ir::wam {
namespace {

using Contents = std::vector<std::optional<Content>>; // by register, once it is defined

Place placeAt(const std::vector<Place> &places, size_t at) {
  return at < places.size() ? places[at] : Place();
}

/// As the type of a predicate says, unless that is unknown or needs more than a call can pass.
std::optional<size_t> declaredArity(const Constant &constant) {
  const size_t arity = arrowsOf(constant.type);
  const bool tells = constant.scope != Scope::Hidden && isBase(targetOf(constant.type)) &&
                     arity + constant.typeEnvSize <= kMaxArguments;
  return tells ? std::optional(arity) : std::nullopt;
}

class ModuleVerifier {
public:
  explicit ModuleVerifier(const Module &module);

  void run();
  void verify(const Procedure &procedure, const Contents *captured) const;
  const Procedure *find(ConstId name) const { return procedures_[indexOf(name)]; }
  std::optional<size_t> arityOf(ConstId name) const;

  const Module &module;

private:
  void require(bool holds, ConstId name, Place place, std::string_view fault) const;
  void noteArities(const Procedure &procedure);
  void verifyDispatch(const Procedure &procedure) const;

  std::vector<const Procedure *> procedures_;
  std::vector<std::optional<size_t>> arities_; // by name, of assumed procedures too
};

class ClauseVerifier {
public:
  ClauseVerifier(const ModuleVerifier &owner, const Clause &clause, const Contents *captured)
      : owner_(owner), signature_(owner.module.signature), clause_(clause), captured_(captured),
        contents_(clause.registerCount) {}

  void run(const Procedure &procedure) {
    require(!clause_.code.empty(), "a clause has no code");
    for (const Instruction &instruction : clause_.code) {
      current_ = &instruction;
      require((instruction.op == Op::Enter) == (current_ == &clause_.code.front()),
              "a clause has one 'enter', at its start");
      require(endsClause(instruction.op) == (current_ == &clause_.code.back()),
              "a clause has one 'proceed', 'execute' or 'fail', at its end");
      verifyOperands(instruction);
      verifyMeaning(instruction);
      hasCalled_ |= isCall(instruction.op);
    }
    current_ = &clause_.code.front();
    requireArguments(current_->operands, procedure.name, procedure.arity);
    require(assumed_ == clause_.assumptions.size(), "an assumption is never made");
  }

private:
  void require(bool holds, std::string_view fault) const {
    if (holds)
      return;
    if (current_ == nullptr)
      throw LimitError(clause_.origin, std::string(fault));
    const size_t at = current_ - clause_.code.data();
    const std::string_view name = infoOf(current_->op).name;
    if (const Place place = placeAt(clause_.places, at); place.line != 0)
      throw LimitError({"", place.line, place.column}, fmt::format("in '{}': {}", name, fault));
    throw LimitError(clause_.origin,
                     fmt::format("instruction {} of this clause, '{}': {}", at + 1, name, fault));
  }

  static bool fits(char letter, const Operand &operand) {
    const auto isAtom = [&](Term::Tag tag) {
      return operand.is(Operand::Tag::Atom) && operand.atom->is(tag);
    };
    switch (letter) {
    case 'd': return operand.is(Operand::Tag::Def);
    case 'r': return operand.is(Operand::Tag::Use);
    case 'v': return operand.is(Operand::Tag::Use) || operand.is(Operand::Tag::Atom);
    case 'f': return operand.isRegister() || operand.is(Operand::Tag::Atom);
    case 'c': return isAtom(Term::Tag::Const);
    case 'k': return isAtom(Term::Tag::Sort);
    case 'n': return operand.is(Operand::Tag::Number);
    default: return operand.is(Operand::Tag::Outer);
    }
  }

  void verifyOperands(const Instruction &instruction) {
    std::string_view letters = infoOf(instruction.op).operands;
    for (const Operand &operand : instruction.operands) {
      require(!letters.empty(), "it has too many operands");
      require(fits(letters[0], operand), "an operand is of the wrong sort");
      if (operand.isRegister())
        verifyRegister(operand);
      else if (operand.is(Operand::Tag::Atom) && letters[0] != 'c' && letters[0] != 'k')
        verifyAtom(operand);
      if (!letters.substr(1).starts_with('*'))
        letters.remove_prefix(1);
    }
    require(letters.empty() || letters.substr(1) == "*", "it has too few operands");
  }

  void verifyRegister(const Operand &operand) {
    require(operand.value < contents_.size(), "a register is out of range");
    std::optional<Content> &content = contents_[operand.value];
    if (operand.is(Operand::Tag::Use)) {
      require(content == operand.content, "a register is used before it is defined");
      const bool isResult =
          infoOf(current_->op).operands[0] == 'd' && (*current_)[0].value == operand.value;
      require(!isResult, "a term contains itself");
    } else {
      require(!content, "a register is defined twice");
      content = operand.content;
    }
  }

  void verifyAtom(const Operand &operand) const {
    const Term *atom = operand.atom;
    const Op op = current_->op;
    if (atom->is(Term::Tag::Bound)) {
      require(atom->index() >= 1 && atom->index() <= kMaxIndex, "an index is out of range");
      require(op != Op::GetStructure && op != Op::Unify && op != Op::Bind, "it matches an index");
    } else if (atom->is(Term::Tag::Sort)) {
      require(signature_[atom->kind()].arity == 0, "a kind lacks its arguments");
    } else if (atom->is(Term::Tag::Const)) {
      require(signature_[atom->constant()].typeEnvSize == 0, "a constant lacks its types");
      require(atom->constant() != pervasive::kCons ||
                  (op == Op::PutStructure && &operand == &(*current_)[1]),
              "a list cell lacks its fields");
    }
  }

  void requireTypes(Operands operands, bool areTypes) const {
    require(llvm::all_of(operands, [&](const Operand &each) { return each.isType() == areTypes; }),
            areTypes ? "a term stands for a type" : "a type stands for a term");
  }

  void requireArguments(Operands operands, ConstId name, size_t arity) const {
    const Constant &constant = signature_[name];
    if (operands.size() != arity + constant.typeEnvSize)
      require(false, fmt::format("the number of arguments is wrong: '{}' takes {} and {} types, "
                                 "and here are {} in all",
                                 constant.name, arity, constant.typeEnvSize, operands.size()));
    require(operands.size() <= kMaxArguments, "it has too many arguments");
    requireTypes(operands.take_front(arity), false);
    requireTypes(operands.drop_front(arity), true);
  }

  void verifyStructure(const Instruction &instruction) const {
    const Operands fields = instruction.from(2);
    const bool isMatch = instruction.op != Op::PutStructure;
    const size_t types = isMatch ? signature_[instruction[1].atom->constant()].typeEnvSize : 0;
    require(fields.size() > types && fields.size() <= kMaxFields, "the number of fields is wrong");
    require(!instruction[1].isConstant(pervasive::kCons) || fields.size() == 2,
            "a list cell has two fields");
    require(types == 0 || instruction.op == Op::GetStructure, "a constant lacks its types");
    requireTypes({instruction[0], instruction[1]}, false);
    requireTypes(fields.take_front(types), true);
    requireTypes(fields.drop_front(types), false);
  }

  void verifyCall(const Instruction &instruction) const {
    const ConstId name = instruction[0].atom->constant();
    const Term *result = targetOf(signature_[name].type);
    require(owner_.find(name) != nullptr || !isBase(result) ||
                result->kind() == pervasive::kProposition,
            "it calls what is no predicate");
    const size_t terms =
        llvm::count_if(instruction.from(1), [](const Operand &each) { return !each.isType(); });
    requireArguments(instruction.from(1), name, owner_.arityOf(name).value_or(terms));
  }

  void verifyAssumption(const Instruction &instruction) {
    require(instruction[0].value == assumed_ && assumed_ < clause_.assumptions.size(),
            "assumptions are made once each, in order");
    Contents captured(clause_.registerCount);
    for (const Operand &operand : instruction.from(1))
      captured[operand.value] = operand.content;
    const std::vector<Procedure> &procedures = clause_.assumptions[assumed_++];
    require(procedures.size() <= kMaxAssumed, "it assumes too many predicates");
    std::set<ConstId> names;
    for (const Procedure &procedure : procedures) {
      const Procedure *own = owner_.find(procedure.name);
      require(!procedure.direct && (own == nullptr || !own->direct),
              "it extends a direct procedure");
      require(names.insert(procedure.name).second, "it has two procedures of one name");
      owner_.verify(procedure, &captured);
    }
  }

  void verifyScope(Op op) {
    if (op == Op::Forall || op == Op::Assume || op == Op::Import) {
      scopeEnds_.push_back(static_cast<Op>(static_cast<int>(op) + 1));
    } else if (op == Op::EndForall || op == Op::EndAssume || op == Op::EndImport) {
      require(!scopeEnds_.empty() && scopeEnds_.back() == op, "it ends a scope that is not open");
      scopeEnds_.pop_back();
    }
    shift_ += (op == Op::Reenter) - (op == Op::Leave);
    require((scopeEnds_.empty() && shift_ == 0) || (op != Op::Proceed && op != Op::Execute),
            "a scope is still open");
  }

  void verifyMeaning(const Instruction &instruction) {
    verifyScope(instruction.op);
    switch (instruction.op) {
    case Op::Capture:
      return require(captured_ != nullptr && !hasCalled_ &&
                         instruction[1].value < captured_->size() &&
                         (*captured_)[instruction[1].value] == instruction[0].content,
                     "it must read, before any call, a register that 'assume' lists");
    case Op::GetStructure:
    case Op::BindStructure:
    case Op::PutStructure: return verifyStructure(instruction);
    case Op::Unify:
    case Op::PutAtom: return requireTypes(instruction[1], instruction[0].isType());
    case Op::PutConstant:
      requireTypes(instruction[0], false);
      return requireArguments(instruction.from(2), instruction[1].atom->constant(), 0);
    case Op::PutSort:
      require(instruction.from(2).size() == signature_[instruction[1].atom->kind()].arity,
              "the number of arguments is wrong");
      [[fallthrough]];
    case Op::PutArrow: return requireTypes(instruction.operands, true);
    case Op::PutLambda:
      require(instruction[1].value >= 1 && instruction[1].value <= kMaxTermDepth,
              "the number of binders is wrong");
      return requireTypes(instruction.operands, false);
    case Op::Assume: return verifyAssumption(instruction);
    case Op::Import:
      return require(!signature_.imported.empty() && captured_ == nullptr,
                     "nothing is imported here");
    case Op::Call:
    case Op::Execute: return verifyCall(instruction);
    case Op::Enter:
    case Op::PutVariable: return;
    default: return requireTypes(instruction.operands, false);
    }
  }

  const ModuleVerifier &owner_;
  const Signature &signature_;
  const Clause &clause_;
  const Contents *captured_;
  Contents contents_;
  const Instruction *current_ = nullptr;
  std::vector<Op> scopeEnds_;
  int64_t shift_ = 0; // of the universe, by 'reenter' and 'leave'
  size_t assumed_ = 0;
  bool hasCalled_ = false;
};

ModuleVerifier::ModuleVerifier(const Module &module)
    : module(module), procedures_(module.signature.constants.size()), arities_(procedures_.size()) {
  for (const Procedure &procedure : module.procedures) {
    require(find(procedure.name) == nullptr, procedure.name, placeAt(procedure.places, 0),
            "has two procedures");
    procedures_[indexOf(procedure.name)] = &procedure;
    noteArities(procedure);
  }
}

void ModuleVerifier::noteArities(const Procedure &procedure) {
  require(arityOf(procedure.name).value_or(procedure.arity) == procedure.arity, procedure.name,
          placeAt(procedure.places, 0),
          "has another number of arguments elsewhere, or by its type");
  arities_[indexOf(procedure.name)] = procedure.arity;
  for (const Clause &clause : procedure.clauses)
    for (const std::vector<Procedure> &assumption : clause.assumptions)
      for (const Procedure &assumed : assumption)
        noteArities(assumed);
}

std::optional<size_t> ModuleVerifier::arityOf(ConstId name) const {
  const std::optional<size_t> &known = arities_[indexOf(name)];
  return known ? known : declaredArity(module.signature[name]);
}

void ModuleVerifier::require(bool holds, ConstId name, Place place, std::string_view fault) const {
  if (!holds)
    throw LimitError({"", place.line, place.column},
                     fmt::format("'{}' {}", module.signature[name].name, fault));
}

void ModuleVerifier::verifyDispatch(const Procedure &procedure) const {
  for (size_t at = 0; at < procedure.dispatch.size(); ++at) {
    const auto check = [&](bool holds, std::string_view fault) {
      require(holds, procedure.name, placeAt(procedure.places, at + 1), fault);
    };
    for (const uint32_t clause : procedure.dispatch[at].clauses)
      check(clause < procedure.clauses.size(), "tries a clause that it does not have");
    std::optional<Switch> test = procedure.dispatch[at].test;
    if (!test)
      continue;
    check(test->path.argument < procedure.arity, "switches on an argument that it does not have");
    for (const Path::Step &step : test->path.steps)
      check(step.field < step.arity && step.arity <= kMaxFields,
            "switches on a field that is not there");
    test->forEachTarget([&](uint32_t target) {
      check(target > at && target < procedure.dispatch.size(),
            "has a switch that leads to no later choice");
    });
  }
}

void ModuleVerifier::verify(const Procedure &procedure, const Contents *captured) const {
  const Place place = placeAt(procedure.places, 0);
  require(module.signature[procedure.name].scope != Scope::Pervasive, procedure.name, place,
          "is built in");
  require(procedure.arity <= kMaxArguments, procedure.name, place, "has too many arguments");
  verifyDispatch(procedure);
  for (const Clause &clause : procedure.clauses)
    ClauseVerifier(*this, clause, captured).run(procedure);
}

void ModuleVerifier::run() {
  std::set<ConstId> exported;
  for (const Export &entry : module.exports) {
    require(find(entry.procedure) != nullptr, entry.procedure, entry.place,
            "is exported and has no procedure");
    const size_t arity = find(entry.procedure)->arity;
    require(arityOf(entry.name).value_or(arity) == arity, entry.name, entry.place,
            "is exported as a procedure with another number of arguments");
    require(exported.insert(entry.name).second, entry.name, entry.place, "is exported twice");
  }
  for (const Procedure &procedure : module.procedures)
    verify(procedure, nullptr);
}

} // namespace

void verify(const Module &module) { ModuleVerifier(module).run(); }

} // namespace lfc::ir::wam
