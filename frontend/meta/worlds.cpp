#include "frontend/meta/worlds.h"

#include <unordered_set>

#include <llvm/ADT/STLExtras.h>

#include "frontend/meta/describer.h"
#include "frontend/meta/rule.h"
#include "frontend/meta/unifier.h"

namespace lfc::meta {
namespace {

/// Cuts the binders of a closed type into instances of the blocks of one family's world.
class Cutter {
public:
  Cutter(ConstId family, Context &context)
      : family_(family), context_(context), variables_(context.variables) {}

  bool cut(const Term *type) {
    const std::vector<const Term *> binders = bindersOf(type);
    if (llvm::none_of(binders, [&](const Term *binder) { return matters(binder); }))
      return true;
    // What one instance finds has no bearing on the next, so a rest that failed once fails again.
    if (!tried_.insert(binders.size()).second)
      return false;
    return llvm::any_of(*context_[family_].world, [&](const Block *block) {
      const uint32_t length = lengthOfInstance(*block, binders);
      if (length == 0)
        return false;
      const Terms passed = variables_.addForBinders(Variable::Sort::Fixed, type, length);
      return cut(variables_.reducer.instantiate(binders[length - 1]->body(), passed));
    });
  }

private:
  bool matters(const Term *binder) const {
    return context_.subordination.isBelowOrSame(context_.familyOf(binder->domain()), family_);
  }

  /// How many of `binders` an instance of the block takes, with those that it passes over; or 0.
  uint32_t lengthOfInstance(const Block &block, Terms binders) {
    const Variables::Scope scope(variables_);
    const std::vector<const Term *> declared = bindersOf(block.type);
    std::vector<const Term *> values =
        Terms(variables_.addForBinders(Variable::Sort::Unknown, block.type, block.someCount));
    std::vector<std::pair<const Term *, const Term *>> equations;
    uint32_t length = 0;
    for (; values.size() < declared.size(); ++length) {
      if (length == binders.size())
        return 0;
      equations.emplace_back(
          binders[length]->domain(),
          variables_.reducer.instantiate(declared[values.size()]->domain(), values));
      const bool isMember = areSolvable(equations, false);
      if (!isMember && matters(binders[length]))
        return 0;
      for (const Term *&value : values)
        value = variables_.reducer.shift(value, 1);
      if (isMember)
        values.push_back(variables_.store.bound(0));
      else
        equations.pop_back();
    }
    return areSolvable(equations, true) ? length : 0;
  }

  bool areSolvable(llvm::ArrayRef<std::pair<const Term *, const Term *>> equations,
                   bool mustSettle) {
    if (!equations.empty() &&
        context_.familyOf(equations.back().first) != context_.familyOf(equations.back().second))
      return false;
    const Variables::Scope scope(variables_);
    Unifier unifier(context_);
    return llvm::all_of(equations,
                        [&](const auto &each) { return unifier.unify(each.first, each.second); }) &&
           (!mustSettle || unifier.isSettled());
  }

  ConstId family_;
  Context &context_;
  Variables &variables_;
  std::unordered_set<size_t> tried_; // by the number of binders left
};

bool hasPremiseInHypothesis(const Term *type) {
  for (; type->is(Tag::Pi); type = type->body())
    if (type->domain()->is(Tag::Pi))
      return true;
  return false;
}

class WorldChecker {
public:
  WorldChecker(ConstId family, Context &context) : family_(family), context_(context) {}

  void checkRule(const Rule &rule) {
    for (const Goal &goal : rule.premises) {
      checkCall(goal);
      checkHypotheses(goal);
    }
    // As in Twelf, the type of a variable is read as a goal too, though one that is never called.
    for (const Term *variable : rule.variables)
      if (hasPremiseInHypothesis(context_.variables[variable].openType))
        checkHypotheses(
            openGoal(context_.variables.typeOf(variable->number()), rule.head.span, context_));
  }

private:
  void checkHypotheses(const Goal &goal) {
    for (const Hypothesis &hypothesis : goal.hypotheses)
      checkRule(hypothesis.rule);
  }

  void checkCall(const Goal &goal) {
    const ConstId callee = context_.familyOf(goal.type);
    const bool isFirstCall = callees_.insert(callee).second;
    if (!context_[callee].world)
      return isFirstCall ? context_.reportLack(goal.atom.span, callee, "%worlds") : void();
    const Block *block =
        isFirstCall ? findUnsubsumed(*context_[family_].world, callee, context_) : nullptr;
    if (block)
      context_.report(
          goal.atom.span,
          "'{}' is called under the block '{}' of '{}', which is not of its world\n  {} : {}{}",
          context_.nameOf(callee), context_.signature.text(block->name), context_.nameOf(family_),
          context_.signature.text(block->name), printBlock(*block, context_.signature),
          allowed(callee));
    const Variables::Scope scope(context_.variables);
    if (const Term *type = unfolded(goal.type);
        type->is(Tag::Pi) && !Cutter(callee, context_).cut(type))
      context_.report(goal.span,
                      "the hypotheses of this premise are not of the world of '{}'\n  {}{}",
                      context_.nameOf(callee), Describer(context_).binders(type), allowed(callee));
  }

  /// With the binders that a defined family hides.
  const Term *unfolded(const Term *type) {
    type = context_.variables.reducer.exposePi(type);
    return !type->is(Tag::Pi) || !type->hasDef
               ? type
               : context_.variables.store.pi(type->name(), type->domain(), unfolded(type->body()),
                                             type->isDependent);
  }

  std::string allowed(ConstId callee) {
    const World &world = *context_[callee].world;
    std::string text = fmt::format("\n  the world of '{}' has {}", context_.nameOf(callee),
                                   world.empty() ? "no block" : "only");
    for (const Block *block : world)
      text += fmt::format("\n    {} : {}", context_.signature.text(block->name),
                          printBlock(*block, context_.signature));
    return text;
  }

  ConstId family_;
  Context &context_;
  std::unordered_set<ConstId> callees_;
};

} // namespace

void checkWorlds(ConstId family, Context &context) {
  WorldChecker checker(family, context);
  for (const ConstId clause : context[family].clauses) {
    const Variables::Scope scope(context.variables);
    checker.checkRule(openClause(clause, context));
  }
}

const Block *findUnsubsumed(const World &world, ConstId family, Context &context) {
  Variables &variables = context.variables;
  for (const Block *block : world) {
    if (llvm::is_contained(*context[family].world, block))
      continue;
    const Variables::Scope scope(variables);
    const Terms some =
        variables.addForBinders(Variable::Sort::Fixed, block->type, block->someCount);
    if (!Cutter(family, context).cut(variables.reducer.instantiate(membersOf(*block), some)))
      return block;
  }
  return nullptr;
}

std::string printBlock(const Block &block, const lf::Signature &signature) {
  lf::TermPrinter printer(signature, {});
  std::string text = block.someCount > 0 ? "some " : "";
  uint32_t count = 0;
  for (const Term *binder = block.type;; binder = binder->body(), ++count) {
    text += count == block.someCount ? "block " : "";
    if (!binder->is(Tag::Pi))
      break;
    const std::string type = printer.print(binder->domain());
    text +=
        fmt::format("{{{}:{}}} ",
                    printer.bind(binder->name(), binder->domain(), count < block.someCount), type);
  }
  text.pop_back();
  return text;
}

} // namespace lfc::meta
