#include "frontend/meta/termination.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/meta/call_pattern.h"
#include "frontend/meta/describer.h"
#include "frontend/meta/subterms.h"

namespace lfc::meta {
namespace {

class DescentChecker {
public:
  DescentChecker(ConstId family, Context &context) : family_(family), context_(context) {}

  void checkTermination(const Rule &rule) {
    forEachPremise(
        rule,
        [&](const Goal &goal) {
          for (const Hypothesis &hypothesis : goal.hypotheses)
            if (hypothesis.isAssumption)
              checkAssumption(hypothesis.rule, goal);
          checkCall(goal.atom, rule.head);
        },
        [] {});
  }

  void checkReduction(const Rule &rule) {
    if (!isDeclared(rule.head))
      return;
    forEachPremise(
        rule,
        [&](const Goal &goal) {
          for (const Hypothesis &hypothesis : goal.hypotheses)
            if (hypothesis.isAssumption)
              checkReduction(hypothesis.rule);
          isDeclared(goal.atom);
        },
        [&] { checkHead(rule.head); });
  }

private:
  /// Each premise is visited, and then `finish` is called, with what the premises before have
  /// shown.
  void forEachPremise(const Rule &rule, llvm::function_ref<void(const Goal &)> visit,
                      llvm::function_ref<void()> finish) {
    const size_t outside = known_.size();
    for (const Goal &goal : rule.premises) {
      visit(goal);
      mayLackKnowledge_ |= context_.hasLost(Loss::Directive, goal.atom.family());
      // Twelf draws nothing from a premise that binds a variable.
      if (context_[goal.atom.family()].reduction && !bindsVariable(goal.source))
        known_.push_back(reductionOf(goal.atom));
    }
    finish();
    known_.resize(outside);
  }

  static bool bindsVariable(const Term *goal) {
    return goal->is(Tag::Pi) && (goal->isDependent || bindsVariable(goal->body()));
  }

  Comparison reductionOf(const Atom &atom) const {
    const Reduction &reduction = *context_[atom.family()].reduction;
    return {{&reduction.smaller, atom.term}, reduction.relation, {&reduction.larger, atom.term}};
  }

  bool isDeclared(const Atom &atom) {
    if (atom.term->is(Tag::Def))
      context_.report(atom.span, "'{}' is a defined family, and those have no order",
                      context_.nameOf(atom.family()));
    return !atom.term->is(Tag::Def);
  }

  bool hasOrder(const Atom &atom) {
    if (context_[atom.family()].termination)
      return true;
    if (isDeclared(atom))
      context_.reportLack(atom.span, atom.family(), "%terminates or %total");
    return false;
  }

  /// An assumption is one more clause of a family that was checked without it.
  void checkAssumption(const Rule &rule, const Goal &goal) {
    if (rule.premises.empty() ? !isDeclared(rule.head) : !hasOrder(rule.head))
      return;
    checkTermination(rule);
    if (context_[rule.head.family()].reduction && mayBeUsed(rule, goal))
      forEachPremise(
          rule, [](const Goal &) {}, [&] { checkHead(rule.head); });
  }

  /// Without a world, nothing tells which other assumptions may lead to it.
  bool mayBeUsed(const Rule &assumption, const Goal &goal) {
    const ConstId caller = goal.atom.family();
    return context_[caller].world
               ? mayCall(caller, assumption.head.family(), context_)
               : context_.subordination.isBelowOrSame(assumption.head.family(), caller);
  }

  void checkCall(const Atom &call, const Atom &head) {
    if (!hasOrder(call))
      return;
    const Facts &callee = context_[call.family()];
    const Facts &caller = context_[head.family()];
    if (callee.termination->time == caller.termination->time)
      return requireDescent(call, *callee.termination, head, *caller.termination);
    // This directive repeats a part of one that has shown the call to end. Twelf asks again.
    if (head.family() == family_ && llvm::is_contained(*callee.termination->group, family_)) {
      if (haveSameShape(callee.termination->order, caller.termination->order))
        requireDescent(call, *callee.termination, head, *caller.termination);
      return;
    }
    // A clause can call only what had an order before it, but an assumption can call anything.
    if (callee.firstTermination->time == caller.firstTermination->time)
      requireDescent(call, *callee.firstTermination, head, *caller.firstTermination);
    else if (callee.firstTermination->time > caller.firstTermination->time &&
             context_.subordination.isBelow(head.family(), call.family()))
      context_.report(call.span,
                      "this assumption lets '{0}' call '{1}', which may call '{0}' again: give the "
                      "two one order, as mutually recursive families",
                      context_.nameOf(head.family()), context_.nameOf(call.family()));
  }

  void requireDescent(const Atom &call, const Termination &callee, const Atom &head,
                      const Termination &caller) {
    const auto group = llvm::reverse(*callee.group); // the last mention of a family counts
    const bool mayStay = llvm::find(group, head.family()) < llvm::find(group, call.family());
    require({{&callee.order, call.term},
             mayStay ? Relation::AtMost : Relation::Less,
             {&caller.order, head.term}},
            call, &head);
  }

  void checkHead(const Atom &head) {
    if (context_[head.family()].reduction)
      require(reductionOf(head), head, nullptr);
    else
      context_.reportLack(head.span, head.family(), "%reduces");
  }

  /// `caller` is null if the claim is about the atom's own arguments.
  void require(const Comparison &claim, const Atom &atom, const Atom *caller) {
    if (mayLackKnowledge_ || follows(claim, known_, context_))
      return;
    Describer describe(context_);
    std::string text =
        caller ? "this call may not end: its arguments are not known to be smaller"
               : fmt::format("this conclusion is not known to satisfy the %reduces of '{}'",
                             context_.nameOf(atom.family()));
    if (caller) {
      text += "\n    call: " + describe(atom.term);
      text += "\n    from: " + describe(caller->term);
    }
    text += "\n  needed: " + print(claim, describe);
    for (const Comparison &each : known_)
      text += "\n   known: " + print(each, describe);
    context_.faults.push_back({atom.span, std::move(text)});
  }

  static std::string print(const Comparison &comparison, Describer &describe) {
    static constexpr std::string_view kSigns[] = {" < ", " <= ", " = "};
    std::string text = print(comparison.left, describe);
    text += kSigns[indexOf(comparison.relation)];
    return text + print(comparison.right, describe);
  }

  static std::string print(const Tuple &tuple, Describer &describe) {
    if (tuple.order->kind == lf::OrderPattern::Kind::Argument) {
      const std::string text = describe(tuple.atom->args()[tuple.order->position]);
      return text.find(' ') == std::string::npos ? text : '(' + text + ')';
    }
    std::string text;
    for (const Order &part : tuple.order->parts)
      text += (text.empty() ? "" : " ") + print(Tuple{&part, tuple.atom}, describe);
    return tuple.order->kind == lf::OrderPattern::Kind::Lexicographic ? '{' + text + '}'
                                                                      : '[' + text + ']';
  }

  ConstId family_;
  Context &context_;
  std::vector<Comparison> known_;
  bool mayLackKnowledge_ = false; // a %reduces may have been refused
};

} // namespace

void checkTermination(const Rule &rule, Context &context) {
  DescentChecker(rule.head.family(), context).checkTermination(rule);
}

void checkReduction(const Rule &rule, Context &context) {
  DescentChecker(rule.head.family(), context).checkReduction(rule);
}

} // namespace lfc::meta
