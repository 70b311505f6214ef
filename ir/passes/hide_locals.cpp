// The machine opens a universe for a module's local constants, so that a query's variables cannot
// take them. Those variables are then never fresh, and every entry guard fails. But most locals are
// predicates that no term holds. This pass hides them, and the universe goes with the last of them.
//
// Requires: the program is whole, and the constant is in no term and is not called by name.
// Ensures:  no variable can take a constant that it could not take before.
#include <llvm/ADT/STLExtras.h>

#include "ir/passes/passes.h"

namespace lfc::ir {

void hideLocals(Unit &unit) {
  const auto isLocal = [](const Constant &constant) { return constant.scope == Scope::Local; };
  if (!unit.isWhole() || llvm::none_of(unit.signature.constants, isLocal))
    return;
  const std::vector<bool> isInTerm = unit.constantsInTerms();
  for (uint32_t i = 0; i < isInTerm.size(); ++i) {
    Constant &constant = unit.signature.constants[i];
    const Procedure *procedure = unit.find(ConstId{i});
    if (isLocal(constant) && !isInTerm[i] && (procedure == nullptr || procedure->direct)) {
      constant.scope = Scope::Hidden;
      constant.sourceName = std::string(constant.nameInSource()); // it stays the author's
    }
  }
}

} // namespace lfc::ir
