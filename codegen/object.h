// What an object needs in order to be linked with other modules, tjcc's among them.
#pragma once

#include "codegen/output.h"

namespace lfc::codegen {

/// Whether code from another compiler may call the predicate.
bool hasForeignCallers(const Output &output, ir::ConstId predicate);

/// Emits what the linker expects before the body of an exported procedure, and lists the procedure
/// in the object's tables. `body` must be placed next.
void emitObjectEntry(Output &output, const ir::wam::Procedure &procedure, ir::ConstId name,
                     abi::Label body);

void emitImport(Output &output, uint32_t frameSize);
void emitEndOfImport(Output &output);

/// Completes the tables, once all entries have been emitted. Throws ir::LimitError.
void finishObject(Output &output);

} // namespace lfc::codegen
