#include "frontend/meta/uniqueness.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/meta/describer.h"
#include "frontend/meta/modes.h"
#include "frontend/meta/unifier.h"
#include "frontend/meta/worlds.h"

namespace lfc::meta {
namespace {

/// A clause, or a member of a block.
struct Source {
  ConstId clause = ConstId::None;
  const Block *block = nullptr;
  uint32_t position = 0; // among the block's binders
};

class OverlapFinder {
public:
  OverlapFinder(ConstId family, const World &world, Span span, Context &context)
      : family_(family), world_(world), span_(span), context_(context),
        variables_(context.variables) {}

  /// Each source is listed once, with the first that it overlaps.
  std::vector<lf::Fault> run() {
    std::vector<Source> sources;
    for (const Block *block : world_) {
      const std::vector<const Term *> binders = bindersOf(block->type);
      for (uint32_t position = block->someCount; position < binders.size(); ++position)
        if (context_.familyOf(binders[position]->domain()) == family_)
          sources.push_back({.block = block, .position = position});
    }
    for (const ConstId clause : context_[family_].clauses)
      sources.push_back({clause});
    for (size_t later = 0; later < sources.size(); ++later) {
      const Variables::Scope scope(variables_);
      const Use use = instantiate(sources[later]);
      // A context may have several instances of one block.
      const size_t count = sources[later].block ? later + 1 : later;
      for (size_t earlier = 0; earlier < count && !overlap(sources[earlier], sources[later], use);)
        ++earlier;
    }
    return std::move(overlaps_);
  }

private:
  struct Use {
    const Term *head;
    const Term *member; // null for a clause
  };

  Use instantiate(const Source &source) {
    const Term *member =
        source.block ? variables_.addInstance(*source.block).values[source.position] : nullptr;
    const Term *type = member ? variables_.typeOf(coreOf(member)->number())
                              : context_.signature[source.clause].type;
    const Terms values = variables_.addForBinders(Variable::Sort::Unknown, type, binderCount(type));
    return {variables_.reducer.instantiate(coreOf(type), values), member};
  }

  bool overlap(const Source &earlier, const Source &later, const Use &use) {
    const Variables::Scope scope(variables_);
    const Use other = instantiate(earlier);
    Unifier unifier(context_);
    for (const auto &[argument, left, right] :
         llvm::zip(*context_[family_].uniqueMode, use.head->args(), other.head->args()))
      if (isInput(argument) && !unifier.unify(left, right))
        return false;
    if (use.member && other.member && earlier.block == later.block &&
        earlier.position == later.position && areEqual(use.member, other.member, variables_))
      return false;
    overlaps_.push_back(
        {later.block ? span_ : context_.signature[later.clause].span,
         fmt::format("'{}' may have two solutions: {} and {} {} to the same inputs\n    {}",
                     context_.nameOf(family_), describe(earlier),
                     &earlier == &later ? "another instance of it" : describe(later),
                     unifier.isSettled() ? "apply" : "may apply", Describer(context_)(use.head))});
    return true;
  }

  std::string describe(const Source &source) const {
    if (!source.block)
      return fmt::format("'{}'", context_.nameOf(source.clause));
    return fmt::format("an assumption of the block '{}'",
                       context_.signature.text(source.block->name));
  }

  ConstId family_;
  const World &world_;
  Span span_;
  Context &context_;
  Variables &variables_;
  std::vector<lf::Fault> overlaps_;
};

} // namespace

void checkUniqueness(ConstId family, Span span, Context &context) {
  llvm::append_range(context.faults,
                     OverlapFinder(family, *context[family].world, span, context).run());
  for (const ConstId clause : context[family].clauses) {
    const Variables::Scope scope(context.variables);
    if (!context[clause].isIllModed)
      checkModes(openClause(clause, context), ModeCheck::Uniqueness, context);
  }
  for (const Block *block : *context[family].world) {
    const Variables::Scope scope(context.variables);
    for (const Hypothesis &member :
         openGoal(block->type, span, context).hypotheses.drop_front(block->someCount))
      if (member.rule.head.family() == family)
        checkModes(member.rule, ModeCheck::Uniqueness, context);
  }
}

/// Further parameters do no harm, but further assumptions may.
bool isUniqueIn(const World &world, ConstId family, Context &context) {
  for (const Block *block : world)
    for (const Term *binder : bindersOf(membersOf(*block))) {
      const ConstId assumed = context.familyOf(binder->domain());
      const Facts &facts = context[assumed];
      if (!mayCall(family, assumed, context) || !facts.world || !facts.uniqueMode ||
          !findUnsubsumed(world, assumed, context))
        continue;
      // Nothing has checked that the outputs of an assumed rule are functions of its inputs.
      if (binder->domain()->is(Tag::Pi) ||
          !OverlapFinder(assumed, world, {}, context).run().empty())
        return false;
    }
  return true;
}

} // namespace lfc::meta
