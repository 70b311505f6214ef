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
#include <utility>

#include "ir/abstraction.h"
#include "ir/passes/call_flow.h"
#include "ir/passes/call_pattern.h"
#include "ir/passes/defer_binders.h"
#include "ir/passes/passes.h"
#include "ir/passes/raise.h"
#include "ir/term_map.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// So much code compiles too quickly to notice, and any program may grow by it.
constexpr uint64_t kFreeWeight = 60'000;
constexpr uint64_t kMaxWeight = 4'000'000; // of a procedure that gets versions
/// With so many versions, a predicate gets no more for groundness, and then none for shapes.
constexpr uint32_t kManyVersions = 8;
constexpr uint32_t kTooManyVersions = 16;

struct Version;

/// What becomes of a call.
struct Redirection {
  Rule *rule;
  Goal *goal;
  const Term *atom = nullptr;      // the goal's own, or a raised or deferred one
  uint32_t raised = 0;             // over so many eigenvariables
  const Version *callee = nullptr; // null if the call is dropped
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
  explicit Specialiser(Unit &unit) : unit_(unit), deferrer_(unit) {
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
  Deferrer deferrer_;
  std::map<ConstId, Family> families_;
  uint64_t budget_ = kFreeWeight;
  std::deque<Version> versions_;
  TermMap<Version *> byPattern_;
  std::set<uint32_t> stale_; // versions that relied on a groundness since taken back
};

class Specialiser::RuleFlow final : public CallFlow {
public:
  RuleFlow(Specialiser &owner, Version &version, Rule &rule)
      : CallFlow(owner.unit_, rule), owner_(owner), unit_(owner.unit_), version_(version) {}

private:
  void visitCall(Goal &call) override {
    Procedure *procedure = unit_.find(call.term->head()->constant());
    if (procedure == nullptr)
      return escape(call.term);
    call.term = contractArguments(unit_.terms(), call.term);
    if (procedure->direct)
      choose(*procedure, call);
    else if (owner_.deferrer_.normalises(*procedure) && isGround(call.term->args().back()))
      version_.calls.push_back({&rule(), &call}); // what is known to be ground is no chain
    else
      owner_.generalVersion(*procedure);
    escape(call.term);
  }

  void choose(Procedure &called, Goal &call) {
    Procedure *original = owner_.deferrer_.originalOf(called);
    Procedure &procedure = original != nullptr ? *original : called;
    const Term *atom =
        unit_.redirect(call.term, procedure.name, call.term->args().take_back(procedure.arity()));
    const bool defers = shouldDefer(procedure, atom);
    const std::vector<size_t> outputs = defers ? appliedOutputs(atom) : std::vector<size_t>();
    // Raising does not go deep, but walks no result, and outputs can be far larger than inputs.
    if ((!defers || !outputs.empty()) && raise(procedure, call, atom, outputs))
      return;
    Procedure *deferred = !defers               ? nullptr
                          : original != nullptr ? &called
                                                : owner_.deferrer_.whole(procedure);
    if (deferred == nullptr) {
      redirect({&rule(), &call, atom}, procedure, patternOf(atom));
      return;
    }
    const Term *longer = unit_.redirect(call.term, deferred->name, call.term->args());
    redirect({&rule(), &call, longer}, *deferred, withFresh(patternOf(longer), atom, outputs));
  }

  bool raise(const Procedure &procedure, Goal &call, const Term *plain,
             llvm::ArrayRef<size_t> outputs) {
    const auto count = static_cast<uint32_t>(eigenvariables().size());
    if (count > kMaxRaised || !shouldRaise(procedure, plain))
      return false;
    Procedure *raised = owner_.raisedProcedure(procedure, count);
    if (raised == nullptr)
      return false;
    const Term *atom = raiseCall(unit_, raised->name, plain, eigenvariables());
    const Term *pattern = nullptr;
    outsideEigenvariables([&] { pattern = patternOf(atom); });
    return redirect({&rule(), &call, atom, count}, *raised, withFresh(pattern, plain, outputs));
  }

  /// `pattern` is that of a call which ends in the arguments of `plain`.
  const Term *withFresh(const Term *pattern, const Term *plain, llvm::ArrayRef<size_t> outputs) {
    std::vector<const Term *> fields = pattern->args().vec();
    for (const size_t i : outputs)
      if (const Term *&field = fields[fields.size() - plain->args().size() + i]; !isOutput(field))
        field = leafTerm(unit_.terms(), Leaf::Fresh);
    return unit_.terms().apply(pattern->head(), fields);
  }

  /// False for a raised call whose pattern gets no version.
  bool redirect(Redirection call, Procedure &procedure, const Term *pattern) {
    Version &callee = owner_.versionFor(procedure, pattern);
    call.callee = &callee;
    if (callee.pattern == nullptr && call.raised > 0)
      return false;
    version_.calls.push_back(call);
    if (callee.pattern == nullptr)
      return true;
    callee.callers.insert(version_.number);
    const std::vector<const Term *> args = argumentsFor(callee.pattern, call.atom);
    for (size_t i = 0; i < args.size(); ++i)
      if (callee.leavesGround[i])
        markGround((args[i]->is(Term::Tag::Lam) ? args[i]->body() : args[i])->head());
    return true;
  }

  Specialiser &owner_;
  Unit &unit_;
  Version &version_;
};

Family &Specialiser::familyOf(const Procedure &procedure) {
  const auto [family, isNew] = families_.try_emplace(procedure.name);
  if (isNew)
    family->second.weight = weightOf(procedure.rules);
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

/// Forgets which arguments are ground; with too many versions, all but whether the last is wanted.
const Term *Specialiser::weaken(const Term *pattern, uint32_t versions) {
  const Term *ground = leafTerm(unit_.terms(), Leaf::Ground);
  std::vector<const Term *> fields;
  for (const Term *field : pattern->args()) {
    const bool isLast = fields.size() + 1 == pattern->args().size();
    const bool keeps = versions < kTooManyVersions || (isLast && isLeaf(field));
    fields.push_back(keeps && field != ground ? field : leafTerm(unit_.terms(), Leaf::Any));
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
  if (call.callee == nullptr) {
    *call.goal = Goal();
    return;
  }
  const Version &callee = *call.callee;
  std::vector<const Term *> args =
      callee.pattern != nullptr ? argumentsFor(callee.pattern, call.atom) : call.atom->args().vec();
  // An output `G x` is found in a variable of its own, and abstracted on return.
  std::vector<Goal> goals(1);
  for (auto [arg, mode] : llvm::zip(args, callee.procedure->modes))
    if (mode == Mode::Fresh && !arg->is(Term::Tag::Var)) {
      const Term *value = unit_.terms().variable(call.rule->addVariable("R"));
      goals.push_back(Goal::unify(std::exchange(arg, value), value));
    }
  goals.front() = Goal::call(unit_.redirect(call.atom, callee.procedure->name, args));
  Goal goal = Goal::all(goals);
  for (const Goal &equation : llvm::drop_begin(goals))
    goal = Goal::exists(equation.other->variable(), std::move(goal));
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
