#include "ir/passes/outputs.h"

#include <utility>

#include "ir/passes/results.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

void forEachKind(const Term *type, llvm::function_ref<void(KindId)> visit) {
  if (type = targetOf(type); !isBase(type))
    return;
  visit(type->kind());
  for (const Term *argument : type->types())
    forEachKind(argument, visit);
}

/// The kinds of which some field is a function, and all that have a field of those.
std::vector<bool> findOpenKinds(const Signature &signature) {
  std::vector<KindId> pending;
  std::vector<std::vector<KindId>> holders(signature.kinds.size());
  for (const Constant &constant : signature.constants) {
    const Term *target = targetOf(constant.type);
    for (const Term *type = constant.type; isBase(target) && type != target; type = type->to()) {
      forEachKind(type->from(),
                  [&](KindId kind) { holders[indexOf(kind)].push_back(target->kind()); });
      for (const Term *field = type->from(); field->is(Term::Tag::Arrow); field = field->to())
        forEachKind(field->from(), [&](KindId kind) { pending.push_back(kind); });
    }
  }
  std::vector<bool> isOpen(signature.kinds.size());
  while (!pending.empty()) {
    const uint32_t kind = indexOf(pending.back());
    pending.pop_back();
    isOpen[kind] = true;
    llvm::append_range(pending, std::exchange(holders[kind], {}));
  }
  return isOpen;
}

void markGrowing(Use &first) {
  for (std::vector<Use *> pending{&first}; !pending.empty();) {
    Use &use = *pending.back();
    pending.pop_back();
    if (!std::exchange(use.storesGrowingOutput, true))
      llvm::append_range(pending, use.callers);
  }
}

} // namespace

class OutputFinder::RuleScan {
public:
  RuleScan(OutputFinder &owner, Use &use, Rule &rule)
      : owner_(owner), use_(use), rule_(rule), isGiven_(rule.variables.size()),
        isStored_(rule.variables.size()), isChain_(rule.variables.size()) {}

  void run() {
    const Clause &clause = rule_.clause;
    forEachVariable(patternOfArgument(clause, use_.isOutput.size()),
                    [&](VarId id) { isStored_[indexOf(id)] = true; });
    for (size_t i = 0; i < use_.isOutput.size(); ++i)
      if (!use_.isOutput[i])
        give(clause.head->args()[i]);
    // The copies of a repeated variable meet each other first.
    for (const Goal &equation : llvm::reverse(firstEquations(clause)))
      if (isGiven(equation.term) || isGiven(equation.other)) {
        give(equation.term);
        give(equation.other);
      }
    if (buildsOpenOutput() ||
        llvm::any_of(firstEquations(clause), [&](const Goal &each) { return sharesOutput(each); }))
      markGrowing(use_);

    premises_ = storedPremises(owner_.unit_, rule_);
    use_.premises.emplace_back();
    walk(rule_.clause.body);
  }

private:
  bool buildsOpenOutput() const {
    ArgumentTypes types(owner_.unit_.signature, use_.procedure->name);
    for (size_t i = 0; i < use_.isOutput.size(); ++i) {
      if (owner_.mayHoldEigenvariable(types.next()) &&
          storesOutputOf(patternOfArgument(rule_.clause, i)))
        return true;
    }
    return false;
  }

  /// An output that stands twice in the head can double at each step.
  bool sharesOutput(const Goal &equation) const {
    return equation.term->is(Term::Tag::Var) && equation.other->is(Term::Tag::Var) &&
           (storesOutputOf(equation.term) || storesOutputOf(equation.other));
  }

  bool storesOutputOf(const Term *term) const {
    bool found = false;
    forEachVariable(term,
                    [&](VarId id) { found |= isStored_[indexOf(id)] && !isGiven_[indexOf(id)]; });
    return found;
  }

  void walk(const Goal &goal) {
    if (goal.is(Goal::Tag::Forall))
      isGiven_[indexOf(goal.variable)] = true;
    std::vector<Use *> &found = use_.premises.back();
    if (found.size() < premises_.size() && premises_[found.size()].call == &goal)
      found.push_back(useOf(premises_[found.size()]));
    if (goal.is(Goal::Tag::Call) || goal.is(Goal::Tag::Solve))
      give(goal.term);
    for (const Goal &part : goal.goals)
      walk(part);
  }

  Use *useOf(const StoredPremise &premise) {
    const Terms args = premise.call->term->args().drop_back();
    ArgumentTypes types(owner_.unit_.signature, premise.callee->name);
    std::vector<bool> isOutput;
    bool readsChain = false;
    for (const Term *arg : args) {
      isOutput.push_back(!isGiven(arg));
      if (owner_.mayHoldEigenvariable(types.next()))
        forEachVariable(arg, [&](VarId id) {
          if (isGiven_[indexOf(id)])
            readsChain |= isChain_[indexOf(id)];
          else
            isChain_[indexOf(id)] = owner_.isDeep_[indexOf(premise.callee->name)];
        });
    }
    Use &callee = owner_.useOf(*premise.callee, std::move(isOutput));
    callee.callers.push_back(&use_);
    if (callee.storesGrowingOutput || readsChain)
      markGrowing(use_);
    return readsChain ? nullptr : &callee;
  }

  bool isGiven(const Term *term) const {
    bool all = true;
    forEachVariable(term, [&](VarId id) { all &= isGiven_[indexOf(id)]; });
    return all;
  }

  void give(const Term *term) {
    forEachVariable(term, [&](VarId id) { isGiven_[indexOf(id)] = true; });
  }

  OutputFinder &owner_;
  Use &use_;
  Rule &rule_;
  std::vector<bool> isGiven_;
  std::vector<bool> isStored_; // in the result
  std::vector<bool> isChain_;
  std::vector<StoredPremise> premises_;
};

OutputFinder::OutputFinder(Unit &unit, const std::vector<bool> &isDeep, uint64_t budget)
    : unit_(unit), isDeep_(isDeep), budget_(budget), isOpen_(findOpenKinds(unit.signature)) {}

Use &OutputFinder::entry(Procedure &procedure) {
  std::vector isOutput(procedure.arity() - 1, true);
  if (!isOutput.empty())
    isOutput.front() = false;
  Use &use = useOf(procedure, std::move(isOutput));
  while (!unscanned_.empty()) {
    Use &next = *unscanned_.back();
    unscanned_.pop_back();
    scan(next);
  }
  return use;
}

Use &OutputFinder::useOf(Procedure &procedure, std::vector<bool> isOutput) {
  const auto [place, isNew] = uses_.try_emplace({procedure.name, isOutput});
  if (isNew) {
    place->second = {&procedure, std::move(isOutput)};
    unscanned_.push_back(&place->second);
  }
  return place->second;
}

void OutputFinder::scan(Use &use) {
  uint64_t weight = 0;
  for (const Rule &rule : use.procedure->rules)
    weight += weightOf(rule.clause);
  if (weight > budget_)
    return markGrowing(use);
  budget_ -= weight;
  for (Rule &rule : use.procedure->rules)
    RuleScan(*this, use, rule).run();
}

bool OutputFinder::mayHoldEigenvariable(const Term *type) const {
  bool isOpen = !isBase(targetOf(type));
  forEachKind(type, [&](KindId kind) { isOpen |= isOpen_[indexOf(kind)]; });
  return isOpen;
}

} // namespace lfc::ir
