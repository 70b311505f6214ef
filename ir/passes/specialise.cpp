// Compiles a predicate once for each pattern with which the program calls it.
//
// From the entries on, Flow tells for each argument of each call whether it is ground, fresh or
// unused; a structure that holds fresh variables is passed as its fields. The call then goes to a
// version of the callee for that pattern. Which fresh arguments a version leaves ground is first
// assumed of all, and taken back until nothing changes.
//
// Requires: the callee is direct, so that these are all its clauses.
// Ensures:  the modes of a procedure hold at each of its calls. The code grows by at most its own
//           weight, plus kFreeWeight.
#include <set>

#include "ir/passes/call_pattern.h"
#include "ir/passes/flow.h"
#include "ir/passes/passes.h"
#include "ir/term_map.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

constexpr uint64_t kFreeWeight = 100'000;
constexpr uint32_t kMaxPatternDepth = 2;
constexpr uint32_t kMaxPatternSize = 48;
/// With so many versions, a predicate gets no more for groundness, and then none for shapes.
constexpr uint32_t kManyVersions = 8;
constexpr uint32_t kTooManyVersions = 16;

struct Version {
  Procedure *procedure;
  const Term *pattern; // null for the procedure as it was
  uint32_t number;     // among all versions
  std::vector<bool> leavesGround;
  std::vector<std::pair<Goal *, const Version *>> calls;
  std::set<uint32_t> callers;
};

/// The versions of one predicate.
struct Family {
  Version *general = nullptr;
  uint32_t size = 0;
  uint64_t weight = 0;
};

class Specialiser {
public:
  explicit Specialiser(Unit &unit) : unit_(unit), families_(unit.signature.constants.size()) {
    for (const Procedure &procedure : unit.procedures)
      for (const Rule &rule : procedure.rules) {
        const uint64_t weight = weightOf(rule.clause);
        families_[indexOf(procedure.name)].weight += weight;
        budget_ += std::min<uint64_t>(weight, kMaxTermDepth * 8);
      }
  }

  void run();

private:
  class RuleFlow;

  Version &generalVersion(Procedure &procedure);
  Version &versionFor(Procedure &procedure, const Term *pattern);
  const Term *weaken(const Term *pattern, uint32_t versions);
  Version &add(Procedure &procedure, const Term *pattern);
  void analyse(Version &version);

  Unit &unit_;
  std::vector<Family> families_;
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
    Version &callee = procedure->direct ? owner_.versionFor(*procedure, patternOf(call.term))
                                        : owner_.generalVersion(*procedure);
    if (callee.pattern != nullptr) {
      version_.calls.emplace_back(&call, &callee);
      callee.callers.insert(version_.number);
      const std::vector<const Term *> args = argumentsFor(callee.pattern, call.term);
      for (size_t i = 0; i < args.size(); ++i)
        if (callee.leavesGround[i])
          markGround(args[i]);
    }
    escape(call.term);
  }

  const Term *patternOf(const Term *call) {
    forEachVariable(call, [&](VarId id) { ++inCall_[indexOf(id)]; });
    // Types may make clauses disagree with the shape of a call in ways that only the machine sees.
    const uint32_t depth = call->head()->types().empty() ? kMaxPatternDepth : 0;
    const Term *pattern = patternOfFields(call, depth);
    if (pattern->treeSize > std::max<size_t>(kMaxPatternSize, call->args().size() + 2))
      pattern = patternOfFields(call, 0);
    forEachVariable(call, [&](VarId id) { inCall_[indexOf(id)] = 0; });
    return pattern;
  }

  const Term *patternOfFields(const Term *term, uint32_t depth) {
    std::vector<const Term *> fields;
    for (const Term *arg : term->args())
      fields.push_back(patternOfField(arg, depth));
    return unit_.terms().apply(unit_.terms().constant(term->head()->constant()), fields);
  }

  const Term *patternOfField(const Term *term, uint32_t depth) {
    const auto leaf = [&](Leaf kind) { return leafTerm(unit_.terms(), kind); };
    if (isRaisedFresh(term) && inRule_[indexOf(term->head()->variable())] == 1)
      return leaf(Leaf::Unused);
    if (isFresh(term) && inCall_[indexOf(term->variable())] == 1)
      return leaf(Leaf::Fresh);
    if (isGround(term))
      return leaf(Leaf::Ground);
    if (depth > 0 && isStructure(unit_.signature, term) && term->head()->types().empty()) {
      const Term *pattern = patternOfFields(term, depth - 1);
      const auto gains = [](const Term *field) {
        return !isLeaf(field) || leafOf(field) >= Leaf::Fresh;
      };
      if (llvm::any_of(pattern->args(), gains))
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

Version &Specialiser::generalVersion(Procedure &procedure) {
  Version *&general = families_[indexOf(procedure.name)].general;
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

  Family &family = families_[indexOf(procedure.name)];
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
    for (const auto &[call, callee] : version.calls)
      call->term = unit_.redirect(call->term, callee->procedure->name,
                                  argumentsFor(callee->pattern, call->term));
  unit_.dropUnreachable();
}

} // namespace

void specialise(Unit &unit) { Specialiser(unit).run(); }

} // namespace lfc::ir
