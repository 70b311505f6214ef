#include "frontend/meta/coverage.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/meta/case_analysis.h"
#include "frontend/meta/raising.h"

namespace lfc::meta {
namespace {

/// Whether the outputs are new variables, all different, as they mostly are. Those accept anything.
bool hasPlainOutputs(const Goal &premise, const Mode &mode, const std::vector<bool> &hasValue) {
  const Terms arguments = premise.atom.args();
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (!isOutput(mode[i]))
      continue;
    const Term *variable = asFree(arguments[i]);
    if (!variable || hasValue[variable->number()] || !premise.hypotheses.empty())
      return false;
    for (size_t earlier = 0; earlier < i; ++earlier)
      if (isOutput(mode[earlier]) && coreOf(arguments[earlier])->number() == variable->number())
        return false;
  }
  return true;
}

/// The premise with a new unknown for each output.
const Term *withAnyOutputs(const Goal &premise, const Mode &mode, Context &context) {
  Variables &variables = context.variables;
  const std::vector<const Term *> locals = bindersOf(premise.type);
  const Term *atom = coreOf(premise.type);
  const TermSlots arguments = variables.store.copy(atom->args());
  const Term *binder = context.signature[atom->constant()].type;
  for (size_t i = 0; i < arguments.size(); ++i, binder = binder->body())
    if (isOutput(mode[i]))
      arguments[i] = unknownUnder(locals, mode[i].word.name, binder->domain(),
                                  arguments.take_front(i), context);
  const Term *goal = variables.store.rebuild(atom, arguments);
  for (const Term *local : llvm::reverse(locals))
    goal = variables.store.pi(local->name(), local->domain(), goal, local->isDependent);
  return goal;
}

} // namespace

void checkInputCoverage(ConstId family, const Mode &mode, Span span, Context &context) {
  Variables &variables = context.variables;
  const Variables::Scope scope(variables);
  std::vector<Pattern> patterns;
  for (const ConstId clause : context[family].clauses)
    patterns.emplace_back(Pattern::headOf(context.signature[clause].type)).isAtFault =
        context[clause].isIllModed;
  const TermSlots arguments = variables.store.slots(mode.size());
  const Term *binder = context.signature[family].type;
  for (size_t i = 0; i < arguments.size(); ++i, binder = binder->body())
    arguments[i] =
        unknownUnder({}, mode[i].word.name, binder->domain(), arguments.take_front(i), context);
  const std::string missing = missingCases(
      {family, mode, true, variables.store.constant(family, arguments), patterns}, context);
  if (!missing.empty() && !context.hasLost(Loss::Declaration, family))
    context.report(span, "'{}' has no clause for these cases{}", context.nameOf(family), missing);
}

void checkOutputCoverage(const Goal &premise, const std::vector<bool> &hasValue, Context &context) {
  const ConstId family = premise.atom.family();
  const Mode &mode = *context[family].mode;
  if (hasPlainOutputs(premise, mode, hasValue))
    return;
  Variables &variables = context.variables;
  const Variables::Scope scope(variables);
  std::vector<Given> given;
  for (uint32_t position = 0; position < premise.scope.size(); ++position) {
    const Term *variable = premise.scope[position];
    variables.setSort(variable->number(), Variable::Sort::Unknown);
    if (hasValue[variable->number()])
      given.push_back({position, variable});
  }
  const Pattern pattern{coreOf(premise.source), static_cast<uint32_t>(premise.scope.size()),
                        binderCount(premise.source)};
  const std::string missing = missingCases(
      {family, mode, false, withAnyOutputs(premise, mode, context), pattern, given}, context);
  if (!missing.empty())
    context.report(premise.atom.span, "this premise does not accept all that '{}' may return{}",
                   context.nameOf(family), missing);
}

void requireNoAlias(ConstId family, Span span, Context &context) {
  if (context.signature[family].body)
    lf::fail(span, "'{}' is a defined family, whose cases cannot be checked",
             context.nameOf(family));
  for (const ConstId alias : context.definedFamilies)
    if (const ConstId target = context.signature[alias].family;
        context.subordination.isBelowOrSame(target, family))
      lf::fail(span,
               "the cases of '{}' cannot be checked, since '{}' is defined as '{}': make that "
               "definition an %abbrev",
               context.nameOf(family), context.nameOf(alias), context.nameOf(target));
}

} // namespace lfc::meta
