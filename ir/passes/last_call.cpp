// Turns `call; proceed` into `execute`, so that a clause gives up its frame before its last call.
//
// Requires: no value lives in a frame, which code generation sees to.
// Ensures:  a deterministic loop runs in constant stack.
#include "ir/passes/passes.h"

namespace lfc::ir {

void executeLastCalls(wam::Module &module) {
  wam::forEachClause(module, [](wam::Clause &clause) {
    std::vector<wam::Instruction> &code = clause.code;
    if (code.back().op != wam::Op::Proceed || code[code.size() - 2].op != wam::Op::Call)
      return;
    code.pop_back();
    code.back().op = wam::Op::Execute;
  });
}

} // namespace lfc::ir
