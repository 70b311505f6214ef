#include "frontend/encode/abella.h"

#include "frontend/encode/names.h"
#include "ir/walk.h"

namespace lfc::encode {
namespace {

bool dropCuts(ir::Program &program) {
  bool hadCut = false;
  const auto dropCut = [&](ir::Goal &goal) {
    const auto isCut = [](const ir::Goal &part) { return part.is(ir::Goal::Tag::Cut); };
    if (isCut(goal) || std::erase_if(goal.goals, isCut) > 0) {
      hadCut = true;
      goal = ir::Goal::all(std::move(goal.goals));
    }
  };
  for (ir::Rule &rule : program.rules)
    ir::forEachGoal(rule.clause.body, dropCut);
  return hadCut;
}

/// Turns each `a = b` into `equal a b`, and adds the clause `equal X X` if there was one.
void replaceEquations(ir::Program &program) {
  ir::TermPool &terms = program.signature.terms;
  const ir::Term *variable = terms.variable(ir::VarId{0}); // of the type, and of the clause
  const ir::Term *equal = nullptr;
  for (ir::Rule &rule : program.rules) {
    ir::forEachGoal(rule.clause.body, [&](ir::Goal &goal) {
      if (!goal.is(ir::Goal::Tag::Unify))
        return;
      if (!equal) {
        const ir::Term *result = terms.sort(ir::pervasive::kProposition);
        equal = terms.constant(program.signature.add(
            ir::Constant{"equal", terms.arrow(variable, terms.arrow(variable, result))}));
      }
      goal = ir::Goal::call(terms.apply(equal, {goal.term, goal.other}));
    });
  }
  if (!equal)
    return;
  ir::Rule &reflexivity = program.rules.emplace_back();
  reflexivity.clause = {{reflexivity.addVariable("X")}, terms.apply(equal, {variable, variable})};
}

} // namespace

bool adaptToAbella(ir::Program &program) {
  for (ir::Constant &constant : program.signature.constants) {
    if (constant.scope == ir::Scope::Pervasive)
      continue;
    constant.scope = ir::Scope::Global; // a .mod can declare nothing
    constant.fixity = ir::Fixity::None;
  }
  useAbellaNames(program.signature);
  replaceEquations(program);
  return dropCuts(program);
}

} // namespace lfc::encode
