// There are two ways to that. A clause builds an abstraction around a term that it was given, and
// does more with it than unify it, which would normalise it. Or a switch reduces an abstraction
// under its binder.
#include "codegen/suspensions.h"

#include <array>

#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::codegen {
namespace {

using ir::wam::Op;
using ir::wam::Operand;

/// The last bit of a KindSet is kUntyped.
constexpr uint32_t kKindBits = 63;
constexpr KindSet kUntyped = KindSet{1} << kKindBits; // until a field says what its kind is
constexpr KindSet kAllKinds = ~KindSet{0};

uint32_t bitOf(ir::KindId kind) { return ir::indexOf(kind) % kKindBits; }

/// The variables of `instance` name no kinds: those are counted where it is used.
KindSet kindsWithin(const ir::Term *type, const ir::Term *instance) {
  type = ir::targetOf(type);
  if (!ir::isBase(type))
    return type != nullptr && instance != nullptr && ir::occursIn(type, instance) ? 0 : kAllKinds;
  KindSet kinds = KindSet{1} << bitOf(type->kind());
  for (const ir::Term *argument : type->types())
    kinds |= kindsWithin(argument, instance);
  return kinds;
}

/// The terms within a register's term that the clause did not build.
struct Given {
  KindSet anywhere = kUntyped;
  KindSet underBinder = 0;

  void include(Given part, const ir::Term *type) {
    const auto typed = [&](KindSet kinds) {
      return (kinds & kUntyped) != 0 && ir::isBase(ir::targetOf(type))
                 ? (kinds & ~kUntyped) | kindsOf(type)
                 : kinds;
    };
    anywhere |= typed(part.anywhere);
    underBinder |= typed(part.underBinder);
  }
};

Given givenIn(const ir::Signature &signature, const ir::wam::Instruction &instruction, size_t first,
              llvm::ArrayRef<Given> registers) {
  Given given{0};
  ir::ArgumentTypes types;
  for (size_t i = first; i < instruction.operands.size(); ++i) {
    const Operand &operand = instruction[i];
    const bool isHead = i == (callsPredicate(instruction.op) ? 0 : 1);
    if (isHead && operand.is(Operand::Tag::Atom) && operand.atom->is(ir::Term::Tag::Const))
      types = {signature, operand.atom->constant()};
    else if (const ir::Term *type = operand.isType() ? nullptr : types.next();
             operand.isRegister() && !operand.isType())
      given.include(registers[operand.value], type);
  }
  return given;
}

KindSet kindsPassedUnderBinders(const ir::Signature &signature, const ir::wam::Clause &clause) {
  KindSet passed = 0;
  std::vector<Given> registers(clause.registerCount);
  for (const ir::wam::Instruction &instruction : clause.code) {
    const bool builds = instruction.op >= Op::PutAtom && instruction.op <= Op::PutLambda;
    Given given = givenIn(signature, instruction, builds ? 1 : 0, registers);
    if (instruction.op == Op::PutLambda)
      given.underBinder = given.anywhere;

    if (builds || instruction.op == Op::Forall) {
      registers[instruction[0].value] = builds ? given : Given{0};
    } else if (instruction.op == Op::Unify && instruction[1].isRegister()) {
      for (const Operand &side : instruction.operands)
        registers[side.value].underBinder = 0;
    } else if (instruction.op == Op::GetStructure && (given.underBinder & kUntyped) != 0) {
      passed |= (given.underBinder & ~kUntyped) |
                kindsOf(signature[instruction[1].atom->constant()].type);
    } else {
      passed |= given.underBinder;
    }
  }
  return passed;
}

const ir::Term *typeAt(const ir::Signature &signature, ir::ConstId predicate,
                       const ir::Path &path) {
  const bool isField = !path.steps.empty();
  ir::ArgumentTypes types(signature, isField ? path.steps.back().constructor : predicate);
  for (uint32_t i = isField ? path.steps.back().field : path.argument; i > 0; --i)
    types.next();
  return types.next();
}

KindSet withParts(const ir::Signature &signature, KindSet kinds) {
  std::array<KindSet, kKindBits> fields{};
  for (const ir::Constant &constant : signature.constants)
    if (const ir::Term *target = ir::targetOf(constant.type); ir::isBase(target))
      for (const ir::Term *type = constant.type; type != target; type = type->to())
        fields[bitOf(target->kind())] |= kindsWithin(type->from(), target);
  for (KindSet before = 0; std::exchange(before, kinds) != kinds;)
    for (uint32_t bit = 0; bit < kKindBits; ++bit)
      kinds |= (kinds >> bit & 1) != 0 ? fields[bit] : 0;
  return (kinds & kUntyped) != 0 ? kAllKinds : kinds;
}

bool passesRedexOn(const ir::wam::Clause &clause) {
  std::vector<bool> isRedex(clause.registerCount);
  for (const ir::wam::Instruction &instruction : clause.code) {
    const bool solves =
        callsPredicate(instruction.op) && (instruction[0].isConstant(ir::pervasive::kSolve) ||
                                           instruction[0].isConstant(ir::pervasive::kNot));
    if (!solves && llvm::any_of(instruction.operands, [&](const Operand &operand) {
          return operand.isRegister() && isRedex[operand.value];
        }))
      return true;
    if (instruction.op == Op::PutStructure && instruction[1].isRegister())
      isRedex[instruction[0].value] = true;
  }
  return false;
}

} // namespace

bool passesRedexesOn(ir::wam::Module &module) {
  bool found = false;
  ir::wam::forEachClause(
      module, [&](const ir::wam::Clause &clause) { found = found || passesRedexOn(clause); });
  return found;
}

KindSet kindsOf(const ir::Term *type) { return kindsWithin(type, nullptr); }

KindSet kindsSuspendedAgain(ir::wam::Module &module) {
  const ir::Signature &signature = module.signature;
  KindSet kinds = 0;
  for (ir::wam::Procedure &procedure : module.procedures) {
    for (const ir::Choice &choice : procedure.dispatch) {
      const ir::Term *type =
          choice.test ? typeAt(signature, procedure.name, choice.test->path) : nullptr;
      if (type != nullptr && type->is(ir::Term::Tag::Arrow))
        kinds |= kindsOf(type);
    }
    ir::wam::forEachClause(procedure, [&](const ir::wam::Clause &clause) {
      kinds |= kindsPassedUnderBinders(signature, clause);
    });
  }
  return withParts(signature, kinds);
}

} // namespace lfc::codegen
