// The machine switches on its first register only. Passing the indexed argument there saves
// moving it in and out at each call.
//
// Requires: the procedure is direct and not exported, so that all its calls are in sight.
// Ensures:  its first switch is on its first argument.
#include <llvm/ADT/STLExtras.h>

#include "ir/passes/passes.h"

namespace lfc::ir {
namespace {

/// A new variable that is passed twice is still defined where it comes first.
void swapArguments(wam::Instruction &call, uint32_t other) {
  std::swap(call.operands[1], call.operands[1 + other]);
  for (wam::Operand &operand : call.operands) {
    if (!operand.is(wam::Operand::Tag::Def))
      continue;
    std::swap(operand, *llvm::find_if(call.operands, [&](const wam::Operand &each) {
                return each.isRegister() && each.value == operand.value;
              }));
  }
}

} // namespace

void orderArguments(wam::Module &module) {
  std::vector<bool> exported(module.signature.constants.size());
  for (const wam::Export &entry : module.exports)
    exported[indexOf(entry.procedure)] = true;

  std::vector<uint32_t> swapped(module.signature.constants.size());
  for (wam::Procedure &procedure : module.procedures) {
    if (!procedure.direct || exported[indexOf(procedure.name)] || procedure.dispatch.empty() ||
        !procedure.dispatch[0].test)
      continue;
    const uint32_t first = procedure.dispatch[0].test->path.argument;
    swapped[indexOf(procedure.name)] = first;
    for (Choice &choice : procedure.dispatch) {
      if (!choice.test)
        continue;
      uint32_t &argument = choice.test->path.argument;
      if (argument == 0 || argument == first)
        argument = first - argument;
    }
    for (wam::Clause &clause : procedure.clauses)
      std::swap(clause.code[0].operands[0], clause.code[0].operands[first]);
  }

  for (wam::Procedure &procedure : module.procedures)
    wam::forEachClause(procedure, [&](wam::Clause &clause) {
      for (wam::Instruction &call : clause.code) {
        if (call.op != wam::Op::Call && call.op != wam::Op::Execute)
          continue;
        if (const uint32_t first = swapped[indexOf(call[0].atom->constant())]; first != 0)
          swapArguments(call, first);
      }
    });
}

} // namespace lfc::ir
