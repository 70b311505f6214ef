// Marks the procedures whose results are deep; `specialise` defers their binders where it can.
//
// Requires: the call's result is fresh, and a premise's result is only stored in its clause's.
//           Then `P x = Q` cannot fail, and no goal can tell when it is solved.
// Ensures:  the result is complete when `p$whole` returns. The copies weigh at most kCopiedWeight.
#include "ir/passes/defer_binders.h"

#include <set>

#include "ir/limits.h"
#include "ir/passes/passes.h"
#include "ir/passes/results.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// Each twin is specialised in turn, so this keeps a large program from doubling.
constexpr uint64_t kCopiedWeight = 20'000;

const Term *withResult(TermPool &terms, const Term *atom, const Term *result) {
  std::vector<const Term *> args = atom->args().vec();
  args.back() = result;
  return terms.apply(atom->head(), args);
}

} // namespace

Procedure *Deferrer::whole(const Procedure &original) {
  Procedure *&whole = families_[original.name].whole;
  const Procedure *twin = later(original);
  if (whole != nullptr || twin == nullptr)
    return whole;

  whole = &addSibling(original, "$whole", false);
  Rule &rule = whole->rules.emplace_back(unit_.mostGeneralRule(*whole));
  const Term *head = rule.clause.head;
  const Term *within = unit_.quantify(rule, rule.clause, "L");
  const Term *value = unit_.quantify(rule, rule.clause, "Q");
  const Goal call = Goal::call(withAgenda(withResult(unit_.terms(), head, value), *twin, within));
  rule.clause.body = Goal::all({withNormalInput(rule, original, head->args().front(), call),
                                Goal::unify(head->args().back(), value), agenda().solve(within)});

  while (!unfinished_.empty()) {
    Procedure &next = *unfinished_.back();
    unfinished_.pop_back();
    for (Rule &each : next.rules)
      deferPremises(next, each);
  }
  return whole;
}

Procedure *Deferrer::originalOf(const Procedure &under) const {
  const auto found = originals_.find(under.name);
  return found == originals_.end() ? nullptr : unit_.find(found->second);
}

Procedure *Deferrer::later(const Procedure &original) {
  Procedure *&twin = families_[original.name].later;
  if (twin != nullptr || copied_ > kCopiedWeight)
    return twin;
  for (const Rule &rule : original.rules)
    copied_ += weightOf(rule.clause);
  if (copied_ > kCopiedWeight)
    return nullptr;
  twin = unfinished_.emplace_back(&addSibling(original, "$later", true));
  twin->rules = original.rules;
  return twin;
}

Procedure &Deferrer::under(const Procedure &original) {
  Family &family = families_[original.name];
  if (family.under != nullptr)
    return *family.under;
  family.under = &addSibling(original, "$under", true);
  originals_[family.under->name] = original.name;

  Rule &rule = family.under->rules.emplace_back(unit_.mostGeneralRule(*family.under));
  const Term *head = rule.clause.head;
  const Term *within = unit_.quantify(rule, rule.clause, "M");
  const Term *value = unit_.quantify(rule, rule.clause, "Q");
  std::vector<const Term *> args = head->args().vec();
  args.front() = within;
  args.back() = value;
  // The agenda takes eigenvariables out of their scope, which only an unchecked write can do.
  rule.clause.body = Goal::all(
      {Goal::call(unit_.redirect(head, family.later->name, args)),
       Goal::bind(head->args().front(), agenda().under(head->args().back(), value, within))});
  return *family.under;
}

Procedure &Deferrer::addSibling(const Procedure &original, const char *suffix, bool takesAgenda) {
  const Constant constant = unit_.signature[original.name];
  const Term *type = takesAgenda && constant.type != nullptr
                         ? unit_.terms().arrow(agenda().type(), constant.type)
                         : constant.type;
  return unit_.addHidden(constant.name + suffix, type, original.arity() + (takesAgenda ? 1 : 0),
                         constant.typeEnvSize);
}

void Deferrer::deferPremises(const Procedure &twin, Rule &rule) {
  std::vector<const Term *> agendas;
  std::set<VarId> chains; // what deep premises may have built
  for (const StoredPremise &premise : storedPremises(unit_, rule)) {
    const Procedure *callee = premise.callee->hasDeepResult ? later(*premise.callee) : nullptr;
    if (callee == nullptr)
      continue;
    const Term *atom = premise.call->term;
    agendas.push_back(unit_.quantify(rule, rule.clause, "L"));
    premise.call->term =
        withAgenda(atom, premise.binders() > 0 ? under(*premise.callee) : *callee, agendas.back());

    bool readsChain = false;
    forEachVariable(atom->args().front(), [&](VarId id) { readsChain |= chains.contains(id); });
    if (readsChain && twin.rules.size() == 1) // in a recursion, each step would pay for a walk
      *premise.call = withNormalInput(rule, *premise.callee, atom->args().front(), *premise.call);
    for (const Term *arg : atom->args().drop_front())
      forEachVariable(arg, [&](VarId id) { chains.insert(id); });
    forEachVariable(rule.clause.head->args().front(), [&](VarId id) { chains.erase(id); });
  }
  rule.clause.head = withAgenda(rule.clause.head, twin, agenda().all(agendas));
}

// Unifying a term with a new variable walks it. The call is by name, so that no pass sees through.
Goal Deferrer::withNormalInput(Rule &rule, const Procedure &callee, const Term *input, Goal call) {
  if (!storesInput(unit_.signature, callee))
    return call;
  TermPool &terms = unit_.terms();
  if (unifier_ == nullptr) {
    unifier_ = &unit_.addHidden("$normalise", predicateType(terms, {nullptr, nullptr}), 2, 0);
    unifier_->direct = false;
    Clause &clause = unifier_->rules.emplace_back(unit_.mostGeneralRule(*unifier_)).clause;
    clause.body = Goal::unify(clause.head->args()[0], clause.head->args()[1]);
  }
  const VarId copy = rule.addVariable("_");
  const Term *walk = terms.apply(terms.constant(unifier_->name), {terms.variable(copy), input});
  return Goal::all({Goal::exists(copy, Goal::call(walk)), std::move(call)});
}

const Term *Deferrer::withAgenda(const Term *atom, const Procedure &callee, const Term *agenda) {
  std::vector<const Term *> args{agenda};
  llvm::append_range(args, atom->args());
  return unit_.redirect(atom, callee.name, args);
}

void markForDeferring(Unit &unit) {
  const std::vector<bool> isDeep = findDeepResults(unit);
  for (Procedure &procedure : unit.procedures)
    procedure.hasDeepResult =
        procedure.direct && isDeep[indexOf(procedure.name)] &&
        procedure.arity() + unit.signature[procedure.name].typeEnvSize < kMaxArguments;
}

} // namespace lfc::ir
