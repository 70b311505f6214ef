// Under k binders a result is a variable applied to k eigenvariables, and so becomes every variable
// that is stored in it. tjsim spends k² steps on each equation that meets one. So a result that
// only the query will see is built as if there were no binders, and each binder gets one equation
// when the answer is complete:
//
//   of (lam B) T (of_lam B P) :- pi x\ of (B x) T (P x).
//   of$later (lam B) T L (of_lam B P) :- pi x\ of$later (B x) T M Q, L := $under (P x) Q M.
//   of$whole E T P :- of$later E T L P, $abstract L.
//
// The equations are solved from the outside in, so each part of the result is walked once. Without
// the pass it is walked when it is built, which is cheaper only for the growing outputs and
// chains of outputs.h. A premise that stores those keeps its binders.
//
// Requires: the entry's last argument is fresh, and a premise's result is only stored in its
//           clause's. Then `P x = Q` cannot fail, and no goal can tell when it is solved.
// Ensures:  only entries change. The procedures that are added weigh at most 2 × kCopiedWeight.
#include <set>

#include "ir/limits.h"
#include "ir/passes/agenda.h"
#include "ir/passes/outputs.h"
#include "ir/passes/passes.h"
#include "ir/passes/results.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

constexpr uint64_t kCopiedWeight = 20'000;

/// A use, and whether its result is an applied variable, as under binders that were kept.
struct Site {
  const Use *use;
  bool isRaised;

  auto operator<=>(const Site &) const = default;
};

struct Treatment {
  bool isDeferred;
  Site callee;
};

Goal *guardedCall(Procedure &entry) {
  if (entry.rules.empty())
    return nullptr;
  const llvm::MutableArrayRef<Goal> goals = conjunctsOf(entry.rules[0].clause.body);
  return goals.front().is(Goal::Tag::Unshared) ? &goals.back() : nullptr;
}

class Deferrer {
public:
  explicit Deferrer(Unit &unit)
      : unit_(unit), isDeep_(findDeepResults(unit)), outputs_(unit, isDeep_, kCopiedWeight) {}

  void run() {
    // What a specification is asked tends to stand at its end.
    for (Entry &entry : llvm::reverse(unit_.entries)) {
      Procedure &procedure = *unit_.find(entry.procedure);
      if (unit_.entriesAreFresh) {
        entry.procedure = wholeOf(procedure);
      } else if (Goal *call = guardedCall(procedure)) {
        const ConstId whole = wholeOf(*unit_.find(call->term->head()->constant()));
        call->term = unit_.redirect(call->term, whole, call->term->args());
      }
    }
    for (; !pending_.empty(); pending_.pop_front())
      fill(*pending_.front().first, pending_.front().second);
  }

private:
  /// What to call in place of `original` where its result is the query's.
  ConstId wholeOf(Procedure &original) {
    if (!isDeep_[indexOf(original.name)] || !original.direct)
      return original.name;
    const Procedure *twin = twinFor({&outputs_.entry(original), false});
    if (twin == nullptr)
      return original.name;
    const Constant constant = unit_.signature[original.name];
    Procedure &whole = unit_.addHidden(constant.name + "$whole", constant.type, original.arity(),
                                       constant.typeEnvSize);
    Rule &rule = whole.rules.emplace_back(unit_.mostGeneralRule(whole));
    const Term *head = rule.clause.head;
    const Term *agenda = unit_.quantify(rule, rule.clause, "L");
    rule.clause.body = Goal::all({Goal::call(toTwin(head, *twin, agenda, head->args().back())),
                                  this->agenda().solve(agenda)});
    return whole.name;
  }

  Treatment treatmentOf(Site caller, const StoredPremise &premise, const Use *callee) const {
    const bool isRaised = caller.isRaised || premise.binders() > 0;
    const bool isDeferred =
        isRaised && isDeep_[indexOf(callee->procedure->name)] && !callee->storesGrowingOutput;
    return {isDeferred, {callee, isRaised && !isDeferred}};
  }

  /// Whether some premise below the site is deferred.
  bool defers(Site root) {
    std::set<Site> seen{root};
    for (std::vector<Site> pending{root}; !pending.empty();) {
      const Site site = pending.back();
      pending.pop_back();
      if (!isDeep_[indexOf(site.use->procedure->name)])
        continue;
      for (size_t i = 0; i < site.use->premises.size(); ++i) {
        const std::vector premises = storedPremises(unit_, site.use->procedure->rules[i]);
        for (const auto &[premise, use] : llvm::zip(premises, site.use->premises[i])) {
          if (use == nullptr)
            continue;
          const auto [isDeferred, callee] = treatmentOf(site, premise, use);
          if (isDeferred)
            return true;
          if (seen.insert(callee).second)
            pending.push_back(callee);
        }
      }
    }
    return false;
  }

  /// The procedure that also gives an agenda. Null if that would be empty.
  const Procedure *twinFor(Site site) {
    const Procedure &original = *site.use->procedure;
    // With no growing output below, all uses defer the same premises.
    const auto [twin, isNew] = twins_.try_emplace(
        {original.name, site.use->storesGrowingOutput ? site : Site{nullptr, site.isRaised}});
    const Constant constant = unit_.signature[original.name];
    if (!isNew || original.arity() + constant.typeEnvSize >= kMaxArguments || !defers(site))
      return twin->second;

    ArgumentTypes types(unit_.signature, original.name);
    std::vector<const Term *> parameters(original.arity());
    std::ranges::generate(parameters, [&] { return types.next(); });
    parameters.insert(std::prev(parameters.end()), agenda().type());
    twin->second =
        &unit_.addHidden(constant.name + "$later", predicateType(unit_.terms(), parameters),
                         original.arity() + 1, constant.typeEnvSize);
    pending_.emplace_back(twin->second, site);
    return twin->second;
  }

  void fill(Procedure &twin, Site site) {
    twin.rules = site.use->procedure->rules;
    for (auto [rule, uses] : llvm::zip(twin.rules, site.use->premises)) {
      std::vector<const Term *> agendas;
      const std::vector premises = storedPremises(unit_, rule);
      for (const auto &[premise, use] : llvm::zip(premises, uses)) {
        if (use == nullptr)
          continue;
        const auto [isDeferred, callee] = treatmentOf(site, premise, use);
        const Procedure *target = twinFor(callee);
        if (!isDeferred && target == nullptr)
          continue;
        const Term *agenda = agendas.emplace_back(unit_.quantify(rule, rule.clause, "L"));
        const Term *call = premise.call->term;
        *premise.call = isDeferred ? deferredCall(rule, call, target, agenda)
                                   : Goal::call(toTwin(call, *target, agenda, premise.result()));
      }
      const Term *head = rule.clause.head;
      rule.clause.head = toTwin(head, twin, agenda().all(agendas), head->args().back());
    }
  }

  // The agenda takes eigenvariables out of their scope, which only an unchecked write can do.
  Goal deferredCall(Rule &rule, const Term *call, const Procedure *twin, const Term *agenda) {
    const VarId value = rule.addVariable("Q");
    const VarId within = rule.addVariable("M");
    const Term *result = unit_.terms().variable(value);
    const Term *rest = twin != nullptr ? unit_.terms().variable(within) : this->agenda().all({});
    std::vector<const Term *> args = call->args().vec();
    args.back() = result;
    Goal goal =
        Goal::all({Goal::call(twin != nullptr ? toTwin(call, *twin, rest, result)
                                              : unit_.terms().apply(call->head(), args)),
                   Goal::bind(agenda, this->agenda().under(call->args().back(), result, rest))});
    return Goal::exists(within, Goal::exists(value, std::move(goal)));
  }

  const Term *toTwin(const Term *atom, const Procedure &twin, const Term *agenda,
                     const Term *result) {
    std::vector<const Term *> args = atom->args().drop_back().vec();
    args.insert(args.end(), {agenda, result});
    return unit_.redirect(atom, twin.name, args);
  }

  const Agenda &agenda() { return agenda_ ? *agenda_ : agenda_.emplace(unit_); }

  Unit &unit_;
  std::vector<bool> isDeep_;
  OutputFinder outputs_;
  std::optional<Agenda> agenda_; // once it is needed
  std::map<std::pair<ConstId, Site>, Procedure *> twins_;
  std::deque<std::pair<Procedure *, Site>> pending_; // twins that have no rules yet
};

} // namespace

void deferBinders(Unit &unit) { Deferrer(unit).run(); }

} // namespace lfc::ir
