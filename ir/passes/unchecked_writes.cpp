// Turns an equation into a Bind, which stores its value without walking it.
//
// Requires: one side is fresh and the other does not contain it. Then neither the occurs check nor
//           the check of universes can fail, and no waiting equation needs waking.
// Ensures:  heads are open.
#include <fmt/format.h>

#include "ir/passes/flow.h"
#include "ir/passes/passes.h"
#include "ir/prepare/prepare.h"
#include "ir/print.h"

namespace lfc::ir {
namespace {

class WriteFinder final : public Flow {
public:
  WriteFinder(Unit &unit, Rule &rule) : Flow(unit.signature, rule), unit_(unit) {}

private:
  void visitBinding(Goal &equation, const Term *variable) override {
    equation = Goal::bind(variable, variable == equation.term ? equation.other : equation.term);
    if (unit_.explain && equation.other->hasVariables)
      rule().remarks.push_back(
          fmt::format("no occurs check on {}: it is stored in a variable that is fresh here",
                      show(unit_.signature, rule(), equation.other)));
  }

  const Unit &unit_;
};

} // namespace

void uncheckWrites(Unit &unit) {
  for (Procedure &procedure : unit.procedures)
    for (Rule &rule : procedure.rules) {
      openHead(unit, rule, rule.clause, procedure.modes);
      WriteFinder(unit, rule).run(procedure.modes);
    }
}

} // namespace lfc::ir
