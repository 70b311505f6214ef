#include "frontend/meta/totality.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/meta/coverage.h"
#include "frontend/meta/mode_pattern.h"
#include "frontend/meta/modes.h"
#include "frontend/meta/termination.h"
#include "frontend/meta/worlds.h"

namespace lfc::meta {
namespace {

/// Sees that no premise of a well-moded rule can fail.
class PremiseChecker {
public:
  explicit PremiseChecker(Context &context)
      : context_(context), hasValue_(context.variables.size()) {}

  void checkRule(const Rule &rule) {
    noteValues(rule.head, isInput);
    for (const Goal &goal : rule.premises) {
      noteValues(goal.atom, isInput);
      for (const Hypothesis &hypothesis : llvm::reverse(goal.hypotheses))
        if (isInReach(hypothesis, goal))
          noteValues(context_.variables.typeOf(hypothesis.variable->number()));
      if (isTotal(goal.atom))
        checkOutputCoverage(goal, hasValue_, context_);
      noteValues(goal.atom, isOutput);
      for (const Hypothesis &hypothesis : goal.hypotheses)
        if (hypothesis.isAssumption && !hypothesis.rule.premises.empty())
          checkAssumption(hypothesis.rule, goal);
    }
  }

private:
  void noteValues(const Term *term) {
    forEachFree(term, context_.variables.budget,
                [&](const Term *variable) { hasValue_[variable->number()] = true; });
  }

  void noteValues(const Atom &atom, bool (*test)(const lf::ModePattern::Argument &)) {
    for (const auto &[argument, term] : llvm::zip(*context_[atom.family()].mode, atom.args()))
      if (test(argument))
        noteValues(term);
  }

  /// Whether the search for the goal may meet a hypothesis, and so bind the variables in its type.
  bool isInReach(const Hypothesis &hypothesis, const Goal &goal) {
    return hasValue_[hypothesis.variable->number()] ||
           (hypothesis.isAssumption &&
            mayCall(goal.atom.family(), hypothesis.rule.head.family(), context_));
  }

  bool isTotal(const Atom &atom) {
    const Facts &facts = context_[atom.family()];
    if (!facts.isTotal && facts.termination) // or else its lack has been reported
      context_.reportLack(atom.span, atom.family(), "%total");
    return facts.isTotal && facts.world;
  }

  /// The coverage of a total family counts on the assumptions in its blocks as it does on clauses.
  /// They are used in that family's contexts, which may be larger than the present one.
  void checkAssumption(const Rule &rule, const Goal &goal) {
    const Facts &facts = context_[rule.head.family()];
    if (!facts.isTotal || !facts.world ||
        !mayCall(goal.atom.family(), rule.head.family(), context_))
      return;
    for (const Goal &premise : rule.premises)
      if (const ConstId callee = premise.atom.family(); context_[callee].world)
        if (const Block *block = findUnsubsumed(*facts.world, callee, context_))
          context_.report(premise.atom.span,
                          "'{}' is called under the block '{}' of '{}', which is not of its world",
                          context_.nameOf(callee), context_.signature.text(block->name),
                          context_.nameOf(rule.head.family()));
    const std::vector<bool> outside = hasValue_;
    for (const Term *variable : rule.premises.back().scope)
      if (!llvm::is_contained(rule.variables, variable))
        hasValue_[variable->number()] = true;
    checkRule(rule);
    hasValue_ = outside;
  }

  Context &context_;
  std::vector<bool> hasValue_; // by variable
};

void requireDefiniteMode(ConstId family, Span span, Context &context) {
  const Mode &mode = *context[family].mode;
  for (size_t position = 0; position < mode.size(); ++position)
    if (mode[position].polarity == Polarity::Any)
      lf::fail(span,
               "each argument of a total family is an input or an output, but the mode of '{}' "
               "leaves {} open{}",
               context.nameOf(family),
               mode[position].word.name == Name::None
                   ? "one"
                   : context.signature.text(mode[position].word.name),
               position < context.signature[family].implicitCount ? ": write the mode in full form"
                                                                  : "");
  requireConsistency(family, mode, span, context);
}

} // namespace

void checkTotality(ConstId family, Span span, Context &context) {
  requireNoAlias(family, span, context);
  requireDefiniteMode(family, span, context);
  for (const ConstId clause : context[family].clauses) {
    const Variables::Scope scope(context.variables);
    const Rule rule = openClause(clause, context, Reading::AsProof);
    if (context[clause].isIllModed)
      continue; // what is not ground cannot be compared or covered
    checkTermination(rule, context);
    if (checkModes(rule, ModeCheck::Freeness, context))
      PremiseChecker(context).checkRule(rule);
  }
  if (context[family].world)
    checkInputCoverage(family, *context[family].mode, span, context);
  else
    context.reportLack(span, family, "%worlds");
}

} // namespace lfc::meta
