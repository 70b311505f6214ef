// The code of a procedure: its way to older clauses, its index, and its clauses.
#pragma once

#include "codegen/frame.h"
#include "codegen/output.h"

namespace lfc::codegen {

/// Code that goes on to the clauses that were there before these, when these have failed.
/// `position` counts from 1 in the table's list of extended predicates. `body` is not placed.
void emitWayToOlderClauses(Output &output, uint32_t argumentCount, uint32_t position,
                           abi::Label body);

/// `outer` is the frame of the clause that assumes the procedure, if any.
void emitProcedure(Output &output, ir::wam::Procedure &procedure, const Frame *outer);

/// Emits code that tries `clauses` as the dispatch says. The first clause must be emitted next.
void emitDispatch(Output &output, const ir::wam::Procedure &procedure,
                  llvm::ArrayRef<abi::Label> clauses);

inline uint32_t argumentCount(const Output &output, const ir::wam::Procedure &procedure) {
  return procedure.arity + output.source.signature[procedure.name].typeEnvSize;
}

} // namespace lfc::codegen
