#include "frontend/meta/contraction.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/meta/unifier.h"
#include "frontend/meta/uniqueness.h"

namespace lfc::meta {
namespace {

using Equations = std::vector<std::pair<const Term *, const Term *>>;

Equations equationsAmong(llvm::ArrayRef<uint32_t> derivations, const World &world,
                         Context &context) {
  Variables &variables = context.variables;
  Equations equations;
  std::vector<const Term *> earlier;
  for (const uint32_t number : derivations) {
    const ConstId family = variables.familyOf(number);
    const Mode *mode = context[family].uniqueMode.get();
    if (!mode || !variables[number].openType->is(Tag::Const))
      continue;
    const Term *type = variables.typeOf(number);
    const auto twin = llvm::find_if(earlier, [&](const Term *other) {
      return other->constant() == family &&
             llvm::all_of_zip(*mode, type->args(), other->args(),
                              [&](const auto &argument, const Term *left, const Term *right) {
                                return !isInput(argument) || areEqual(left, right, variables);
                              });
    });
    if (twin == earlier.end())
      earlier.push_back(type);
    else if (isUniqueIn(world, family, context))
      for (const auto &[argument, left, right] : llvm::zip(*mode, type->args(), (*twin)->args()))
        if (argument.polarity == Polarity::UniqueOutput)
          equations.emplace_back(left, right);
  }
  return equations;
}

} // namespace

bool contract(llvm::ArrayRef<uint32_t> derivations, const World &world, Context &context) {
  const Equations equations = equationsAmong(derivations, world, context);
  const auto solve = [&](Unifier &unifier) {
    return llvm::all_of(equations,
                        [&](const auto &each) { return unifier.unify(each.first, each.second); });
  };
  {
    const Variables::Scope trial(context.variables);
    Unifier unifier(context);
    if (!solve(unifier))
      return false;
    if (!unifier.isSettled())
      return true;
  }
  Unifier unifier(context);
  return solve(unifier);
}

} // namespace lfc::meta
