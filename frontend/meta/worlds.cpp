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
      const Variables::Scope scope(variables_);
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
    const Term *member = membersOf(block);
    if (matters(binders[0]) && !haveSameFamily(binders[0], member))
      return 0;
    const Variables::Scope scope(variables_);
    std::vector<const Term *> values =
        Terms(variables_.addForBinders(Variable::Sort::Unknown, block.type, block.someCount));
    Unifier unifier(context_);
    uint32_t length = 0;
    for (; member->is(Tag::Pi); ++length) {
      if (length == binders.size())
        return 0;
      const Term *binder = binders[length];
      const Term *wanted = haveSameFamily(binder, member)
                               ? variables_.reducer.instantiate(member->domain(), values)
                               : nullptr;
      const bool isPassedOver =
          !matters(binder) && !(wanted && mayUnify(binder->domain(), wanted, unifier));
      if (!isPassedOver && !(wanted && unifier.unify(binder->domain(), wanted)))
        return 0;
      for (const Term *&value : values)
        value = variables_.reducer.shift(value, 1);
      if (!isPassedOver) {
        values.push_back(variables_.store.bound(0));
        member = member->body();
      }
    }
    return unifier.isSettled() ? length : 0;
  }

  bool haveSameFamily(const Term *binder, const Term *other) const {
    return context_.familyOf(binder->domain()) == context_.familyOf(other->domain());
  }

  /// Tries it on a copy of the unifier, and undoes it.
  bool mayUnify(const Term *left, const Term *right, Unifier copy) {
    const Variables::Scope scope(variables_);
    return copy.unify(left, right);
  }

  ConstId family_;
  Context &context_;
  Variables &variables_;
  std::unordered_set<size_t> tried_; // by the number of binders left
};

/// Whether a type, read as a goal, has a hypothesis with a premise.
bool hasInnerPremise(const Term *goal) {
  for (; goal->is(Tag::Pi); goal = goal->body())
    for (const Term *rule = goal->domain(); rule->is(Tag::Pi); rule = rule->body())
      if (!rule->isDependent || hasInnerPremise(rule->domain()))
        return true;
  return false;
}

class WorldChecker {
public:
  WorldChecker(ConstId family, Context &context) : family_(family), context_(context) {}

  /// Most clauses add no hypothesis, and call only what has been looked at. They need not be
  /// opened.
  bool isPlain(const Term *clause) {
    for (; clause->is(Tag::Pi); clause = clause->body())
      if (const Term *domain = clause->domain();
          clause->isDependent ? hasInnerPremise(domain)
                              : !domain->is(Tag::Const) || !admits(domain->constant()))
        return false;
    return true;
  }

  void checkRule(const Rule &rule) {
    for (const Goal &goal : rule.premises) {
      checkCall(goal);
      checkHypotheses(goal);
    }
    // As in Twelf, the type of a variable is read as a goal too, though one that is never called.
    for (const Term *variable : rule.variables)
      if (hasInnerPremise(context_.variables[variable].openType))
        checkHypotheses(
            openGoal(context_.variables.typeOf(variable->number()), rule.head.span, context_));
  }

private:
  bool admits(ConstId callee) {
    if (llvm::is_contained(callees_, callee))
      return true;
    if (!context_[callee].world || findUnsubsumed(*context_[family_].world, callee, context_))
      return false;
    callees_.push_back(callee);
    return true;
  }

  void reportCallee(ConstId callee, Span span) {
    callees_.push_back(callee);
    if (!context_[callee].world)
      return context_.reportLack(span, callee, "%worlds");
    const Block &block = *findUnsubsumed(*context_[family_].world, callee, context_);
    context_.report(
        span,
        "'{0}' is called under the block '{1}' of '{2}', which is not of its world\n  {1} : {3}{4}",
        context_.nameOf(callee), context_.signature.text(block.name), context_.nameOf(family_),
        printBlock(block, context_.signature), allowed(callee));
  }

  void checkHypotheses(const Goal &goal) {
    for (const Hypothesis &hypothesis : goal.hypotheses)
      checkRule(hypothesis.rule);
  }

  void checkCall(const Goal &goal) {
    const ConstId callee = context_.familyOf(goal.type);
    if (!admits(callee))
      reportCallee(callee, goal.atom.span);
    if (!context_[callee].world)
      return;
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
  std::vector<ConstId> callees_; // whose worlds subsume the family's, or have been reported
};

} // namespace

void checkWorlds(ConstId family, Context &context) {
  WorldChecker checker(family, context);
  for (const ConstId clause : context[family].clauses) {
    const Variables::Scope scope(context.variables);
    if (!checker.isPlain(context.signature[clause].type))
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
