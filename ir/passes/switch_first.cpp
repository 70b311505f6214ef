// The machine switches only on its first register, so a switch on another argument costs three
// moves and a jump. This pass lets that argument change places with the first.
//
// Requires: the procedure is direct, hidden and not exported, so that all its calls are here.
// Ensures:  the arguments are matched in the same order, since only `enter` and the calls change.
#include "ir/passes/passes.h"
#include "ir/types.h"

namespace lfc::ir {
namespace {

using wam::Operand;

/// A new variable is defined where it first occurs.
void swapOperands(llvm::MutableArrayRef<Operand> arguments, uint32_t position) {
  std::swap(arguments[0], arguments[position]);
  for (Operand &definition : arguments.take_front(position + 1)) {
    if (!definition.is(Operand::Tag::Def))
      continue;
    Operand &first = *llvm::find_if(arguments, [&](const Operand &each) {
      return each.isRegister() && each.value == definition.value;
    });
    std::swap(first.tag, definition.tag);
  }
}

void swapParameters(Signature &signature, wam::Procedure &procedure, uint32_t position) {
  for (wam::Clause &clause : procedure.clauses)
    swapOperands(clause.code.front().operands, position);
  for (Choice &choice : procedure.dispatch)
    if (choice.test) {
      uint32_t &argument = choice.test->path.argument;
      argument = argument == 0 ? position : argument == position ? 0 : argument;
    }
  if (!procedure.modes.empty())
    std::swap(procedure.modes[0], procedure.modes[position]);
  ArgumentTypes declared(signature, procedure.name);
  std::vector<const Term *> types(procedure.arity);
  for (const Term *&type : types)
    type = declared.next();
  std::swap(types[0], types[position]);
  signature[procedure.name].type = predicateType(signature.terms, types);
}

} // namespace

void moveSwitchesFirst(wam::Module &module) {
  std::vector<uint32_t> positions(module.signature.constants.size()); // by name
  for (const wam::Procedure &procedure : module.procedures)
    if (procedure.direct && module.signature[procedure.name].scope == Scope::Hidden &&
        !procedure.dispatch.empty())
      if (const std::optional<Switch> &test = procedure.dispatch[0].test)
        positions[indexOf(procedure.name)] = test->path.argument;
  for (const wam::Export &entry : module.exports)
    positions[indexOf(entry.procedure)] = 0;

  for (wam::Procedure &procedure : module.procedures) {
    if (const uint32_t position = positions[indexOf(procedure.name)]; position > 0)
      swapParameters(module.signature, procedure, position);
    wam::forEachClause(procedure, [&](wam::Clause &clause) {
      for (wam::Instruction &instruction : clause.code)
        if (callsPredicate(instruction.op))
          if (const uint32_t position = positions[indexOf(instruction[0].atom->constant())])
            swapOperands(llvm::MutableArrayRef<Operand>(instruction.operands).drop_front(),
                         position);
    });
  }
}

} // namespace lfc::ir
