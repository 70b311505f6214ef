// Compiles a predicate once for each pattern with which the program calls it.
//
// From the entries on, Flow tells for each argument of each call whether it is ground, fresh or
// unused; a structure that holds fresh variables is passed as its fields. The call then goes to a
// version of the callee for that pattern. Which fresh arguments a version leaves ground is first
// assumed of all, and taken back until nothing changes.
//
// Requires: the callee is direct, so that these are all its clauses.
// Ensures:  the modes of a procedure hold at each of its calls. Growth is at most kFreeWeight plus
//           the heaviest procedure or, if only known queries will run, the program's own weight.
#include <map>
#include <set>

#include "ir/abstraction.h"
#include "ir/passes/call_pattern.h"
#include "ir/passes/flow.h"
#include "ir/passes/passes.h"
#include "ir/passes/raise.h"
#include "ir/term_map.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

constexpr uint64_t kFreeWeight = 60'000;
constexpr uint64_t kMaxWeight = 4'000'000; // of a procedure that gets versions
constexpr uint32_t kMaxPatternSize = 48;
/// With so many versions, a predicate gets no more for groundness, and then none for shapes.
constexpr uint32_t kManyVersions = 8;
constexpr uint32_t kTooManyVersions = 16;

struct Version;

/// What becomes of a call.
struct Redirection {
  Rule *rule;
  Goal *goal;
  const Term *atom; // the goal's own, or the raised one
  const Version *callee;
  uint32_t raised = 0; // over so many eigenvariables
};

struct Version {
  Procedure *procedure;
  const Term *pattern; // null for the procedure as it was
  uint32_t number;     // among all versions
  std::vector<bool> leavesGround;
  std::vector<Redirection> calls;
  std::set<uint32_t> callers;
};

/// The versions of one predicate.
struct Family {
  Version *general = nullptr;
  uint32_t size = 0;
  uint64_t weight = 0;
  std::map<uint32_t, Procedure *> raised; // by the number of eigenvariables
};

/// `x\ F x` is as fresh as F is.
const Term *contractArguments(TermPool &terms, const Term *call) {
  std::vector<const Term *> args = call->args().vec();
  for (const Term *&arg : args)
    if (arg->is(Term::Tag::Lam) && arg->body()->head()->is(Term::Tag::Var))
      arg = closeOver(terms, arg->binders(), arg->body());
  return call->args() == Terms(args) ? call : terms.apply(call->head(), args);
}

class Specialiser {
public:
  explicit Specialiser(Unit &unit) : unit_(unit) {
    uint64_t total = 0;
    uint64_t heaviest = 0;
    for (const Procedure &procedure : unit.procedures) {
      const uint64_t weight = familyOf(procedure).weight;
      total += weight <= kMaxWeight ? weight : 0;
      heaviest = std::max(heaviest, weight <= kMaxWeight ? weight : 0);
    }
    budget_ += unit.entriesAreFresh ? total : heaviest;
  }

  void run();

private:
  class RuleFlow;

  Family &familyOf(const Procedure &procedure);
  Procedure *raisedProcedure(const Procedure &procedure, uint32_t count);
  Version &generalVersion(Procedure &procedure);
  Version &versionFor(Procedure &procedure, const Term *pattern);
  const Term *weaken(const Term *pattern, uint32_t versions);
  Version &add(Procedure &procedure, const Term *pattern);
  void analyse(Version &version);
  void redirect(const Redirection &call);

  Unit &unit_;
  std::map<ConstId, Family> families_;
  uint64_t budget_ = kFreeWeight;
  std::deque<Version> versions_;
  TermMap<Version *> byPattern_;
  std::set<uint32_t> stale_; // versions that relied on a groundness since taken back
};

class Specialiser::RuleFlow final : public Flow {
public:
  RuleFlow(Specialiser &owner, Version &version, Rule &rule)
      : Flow(owner.unit_.signature, rule), owner_(owner), unit_(owner.unit_), version_(version),
        inRule_(rule.variables.size()), inCall_(rule.variables.size()) {
    forEachVariable(rule.clause, [&](VarId id) { ++inRule_[indexOf(id)]; });
  }

private:
  void visitCall(Goal &call) override {
    Procedure *procedure = unit_.find(call.term->head()->constant());
    if (procedure == nullptr)
      return escape(call.term);
    call.term = contractArguments(unit_.terms(), call.term);
    if (!procedure->direct)
      owner_.generalVersion(*procedure);
    else if (!shouldRaise(*procedure, call.term) || !raise(*procedure, call))
      redirect({&rule(), &call, call.term}, *procedure, patternOf(call.term));
    escape(call.term);
  }

  /// False if the pattern gets no version.
  bool redirect(Redirection call, Procedure &procedure, const Term *pattern) {
    Version &callee = owner_.versionFor(procedure, pattern);
    if (callee.pattern == nullptr)
      return false;
    call.callee = &callee;
    version_.calls.push_back(call);
    callee.callers.insert(version_.number);
    const std::vector<const Term *> args = argumentsFor(callee.pattern, call.atom);
    for (size_t i = 0; i < args.size(); ++i)
      if (callee.leavesGround[i])
        markGround(args[i]->head());
    return true;
  }

  /// Raising pays where a wanted result would otherwise be abstracted out of ground input that
  /// holds an eigenvariable. Any other input only gains a redex by it.
  bool shouldRaise(const Procedure &procedure, const Term *call) const {
    if (!procedure.isWorthRaising || eigenvariables().empty() || call->treeSize > kMaxRaisedWeight)
      return false;
    const Term *result = call->args().back();
    const auto mentionsResult = [&](const Term *arg) { return occursIn(result->head(), arg); };
    const auto isUnderBinders = [&](const Term *arg) {
      return llvm::any_of(eigenvariables(), [&](const Term *each) { return occursIn(each, arg); });
    };
    const auto gains = [&](const Term *arg) { return isGround(arg) && isUnderBinders(arg); };
    const auto loses = [&](const Term *arg) { return !isGround(arg) && !isUnderBinders(arg); };
    return isRaisedFresh(result) && result->args().size() == eigenvariables().size() &&
           inRule_[indexOf(result->head()->variable())] > 1 && canAbstract(call) &&
           llvm::none_of(call->args().drop_back(), mentionsResult) &&
           llvm::any_of(call->args(), gains) && llvm::none_of(call->args(), loses);
  }

  bool raise(const Procedure &procedure, Goal &call) {
    const auto count = static_cast<uint32_t>(eigenvariables().size());
    Procedure *raised = count <= kMaxRaised ? owner_.raisedProcedure(procedure, count) : nullptr;
    if (raised == nullptr)
      return false;
    const Term *atom = raiseCall(unit_, raised->name, call.term, eigenvariables());
    const Term *pattern = nullptr;
    outsideEigenvariables([&] { pattern = patternOf(atom); });
    return redirect({&rule(), &call, atom, nullptr, count}, *raised, pattern);
  }

  const Term *patternOf(const Term *call) {
    forEachVariable(call, [&](VarId id) { ++inCall_[indexOf(id)]; });
    // Types may make clauses disagree with the shape of a call in ways that only the machine sees.
    const Term *pattern = patternOfFields(call, call->head()->types().empty());
    if (pattern->treeSize > std::max<size_t>(kMaxPatternSize, call->args().size() + 2))
      pattern = patternOfFields(call, false);
    // The last argument is matched with the values of the others, so then only it may be opened.
    if (!pattern->args().empty() && !isOutput(pattern->args().back())) {
      std::vector<const Term *> fields = patternOfFields(call, false)->args().vec();
      fields.back() = pattern->args().back();
      pattern = unit_.terms().apply(pattern->head(), fields);
    }
    forEachVariable(call, [&](VarId id) { inCall_[indexOf(id)] = 0; });
    return pattern;
  }

  const Term *patternOfFields(const Term *term, bool opens) {
    std::vector<const Term *> fields;
    for (const Term *arg : term->args())
      fields.push_back(patternOfField(arg, opens));
    return unit_.terms().apply(unit_.terms().constant(term->head()->constant()), fields);
  }

  const Term *patternOfField(const Term *term, bool opens) {
    const auto leaf = [&](Leaf kind) { return leafTerm(unit_.terms(), kind); };
    if (isRaisedFresh(term) && inRule_[indexOf(term->head()->variable())] == 1)
      return leaf(Leaf::Unused);
    if (isFresh(term) && inCall_[indexOf(term->variable())] == 1)
      return leaf(Leaf::Fresh);
    if (isGround(term))
      return leaf(Leaf::Ground);
    // Opening the fields too would double the code of an evaluator, and gains nothing.
    if (opens && isStructure(unit_.signature, term) && term->head()->types().empty()) {
      const Term *pattern = patternOfFields(term, false);
      // With two inputs in it, the callee would solve their equations in another order.
      const size_t outputs = llvm::count_if(pattern->args(), isOutput);
      if (outputs > 0 && outputs + 1 >= pattern->args().size())
        return pattern;
    }
    return leaf(Leaf::Any);
  }

  Specialiser &owner_;
  Unit &unit_;
  Version &version_;
  std::vector<uint32_t> inRule_; // how often each variable occurs
  std::vector<uint32_t> inCall_;
};

Family &Specialiser::familyOf(const Procedure &procedure) {
  const auto [family, isNew] = families_.try_emplace(procedure.name);
  if (isNew)
    for (const Rule &rule : procedure.rules)
      family->second.weight += weightOf(rule.clause);
  return family->second;
}

Procedure *Specialiser::raisedProcedure(const Procedure &procedure, uint32_t count) {
  Family &family = familyOf(procedure);
  Procedure *&raised = family.raised[count];
  if (raised == nullptr && family.weight * (count + 2) <= budget_) {
    budget_ -= family.weight;
    raised = &addRaised(unit_, procedure, count);
  }
  return raised;
}

Version &Specialiser::generalVersion(Procedure &procedure) {
  Version *&general = familyOf(procedure).general;
  if (general == nullptr) {
    general = &add(procedure, nullptr);
    stale_.insert(general->number);
  }
  return *general;
}

/// Forgets groundness; with too many versions, all but whether the last argument is wanted.
const Term *Specialiser::weaken(const Term *pattern, uint32_t versions) {
  const Term *any = leafTerm(unit_.terms(), Leaf::Any);
  if (isLeaf(pattern))
    return leafOf(pattern) == Leaf::Ground ? any : pattern;
  std::vector<const Term *> fields;
  for (const Term *field : pattern->args()) {
    const bool isLast = fields.size() + 1 == pattern->args().size();
    const bool keeps = versions < kTooManyVersions || (isLast && isLeaf(field));
    fields.push_back(keeps ? weaken(field, versions) : any);
  }
  return unit_.terms().apply(pattern->head(), fields);
}

Version &Specialiser::versionFor(Procedure &procedure, const Term *pattern) {
  if (Version *const *known = byPattern_.find(pattern))
    return **known;

  Family &family = familyOf(procedure);
  const Term *any = leafTerm(unit_.terms(), Leaf::Any);
  const Term *weaker = family.size >= kManyVersions ? weaken(pattern, family.size) : pattern;
  if (weaker != pattern) {
    Version &version = versionFor(procedure, weaker);
    return *(byPattern_[pattern] = &version);
  }
  if (family.weight > budget_ || llvm::count(pattern->args(), any) == procedure.arity())
    return *(byPattern_[pattern] = &generalVersion(procedure));

  budget_ -= family.weight;
  Version &version = add(addVersion(unit_, procedure, pattern, ++family.size), pattern);
  byPattern_[pattern] = &version;
  analyse(version);
  return version;
}

Version &Specialiser::add(Procedure &procedure, const Term *pattern) {
  Version version{&procedure, pattern, static_cast<uint32_t>(versions_.size())};
  for (const Mode mode : procedure.modes)
    version.leavesGround.push_back(mode == Mode::Fresh);
  return versions_.emplace_back(std::move(version));
}

void Specialiser::analyse(Version &version) {
  version.calls.clear();
  for (Rule &rule : version.procedure->rules) {
    RuleFlow flow(*this, version, rule);
    flow.run(version.procedure->modes);
    for (size_t i = 0; i < version.leavesGround.size(); ++i)
      if (version.leavesGround[i] && !flow.isGround(rule.clause.head->args()[i])) {
        version.leavesGround[i] = false;
        stale_.insert(version.callers.begin(), version.callers.end());
      }
  }
}

void Specialiser::redirect(const Redirection &call) {
  Goal goal = Goal::call(unit_.redirect(call.atom, call.callee->procedure->name,
                                        argumentsFor(call.callee->pattern, call.atom)));
  for (uint32_t i = 0; i < call.raised; ++i)
    goal = Goal::around(Goal::Tag::Leave, std::move(goal));
  *call.goal = std::move(goal);
}

void Specialiser::run() {
  // What a specification is asked tends to stand at its end, so that is where the budget goes.
  for (Entry &entry : llvm::reverse(unit_.entries)) {
    Procedure &procedure = *unit_.find(entry.procedure);
    const Leaf leaf = unit_.entriesAreFresh && procedure.direct ? Leaf::Fresh : Leaf::Any;
    const std::vector fields(procedure.arity(), leafTerm(unit_.terms(), leaf));
    const Term *pattern = unit_.terms().apply(unit_.terms().constant(procedure.name), fields);
    entry.procedure = versionFor(procedure, pattern).procedure->name;
    while (!stale_.empty())
      analyse(versions_[stale_.extract(std::prev(stale_.end())).value()]);
  }

  for (const Version &version : versions_)
    for (const Redirection &call : version.calls)
      redirect(call);
  unit_.dropUnreachable();
}

} // namespace

void specialise(Unit &unit) { Specialiser(unit).run(); }

} // namespace lfc::ir
