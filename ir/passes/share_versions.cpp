// Lets one procedure stand for all the versions that have its rules. Most differ only in what they
// know to be ground, which saves a `finish` and is not worth a copy. It is worth one where a head
// reads a function field by field, since without that knowledge the function is walked, and in the
// loops over lists and numbers, whose steps are so short that a `finish` is a tenth of each.
//
// Versions are taken to be equal if their rules are, but for the names of their callees. Such a
// class is then split wherever two members call different classes, until that happens nowhere.
//
// Requires: the procedures are direct, and no index is built yet.
// Ensures:  a call reaches the same rules as before, and a mode is kept only if all members had it.
#include <map>
#include <set>

#include "ir/abstraction.h"
#include "ir/passes/passes.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

bool holdsAbstractedStructure(const Signature &signature, const Term *pattern) {
  if (!pattern->hasVariables || !isStructure(signature, pattern))
    return isAbstractedStructure(signature, pattern);
  return pattern->treeSize > kMaxRepeatedPattern ||
         llvm::any_of(pattern->args(),
                      [&](const Term *arg) { return holdsAbstractedStructure(signature, arg); });
}

/// A procedure, written out so that two can be compared. Terms are equal if their addresses are.
class Outline {
public:
  Outline(Unit &unit, const Procedure &procedure) : unit_(unit) {
    add(unit.signature[procedure.name].type);
    for (const Rule &rule : procedure.rules) {
      words.insert(words.end(), {rule.origin.line, rule.origin.column, rule.variables.size()});
      add(rule.clause);
    }
    ArgumentTypes types(unit.signature, procedure.name);
    for (const Mode mode : procedure.modes) {
      const Term *type = types.next();
      const bool matters = needsGroundness_ ||
                           (isBase(type) && unit.signature[type->kind()].scope == Scope::Pervasive);
      words.push_back(static_cast<uintptr_t>(mode == Mode::Ground && !matters ? Mode::Any : mode));
    }
  }

  std::vector<uintptr_t> words;
  std::vector<ConstId> callees; // the direct ones, which `words` leaves out

private:
  void add(const Term *term) { words.push_back(reinterpret_cast<uintptr_t>(term)); }

  void addArguments(const Term *atom) {
    for (const Terms terms : {atom->args(), atom->head()->types()}) {
      words.push_back(terms.size());
      llvm::for_each(terms, [&](const Term *term) { add(term); });
    }
  }

  void add(const Clause &clause) {
    words.push_back(clause.quantified.size());
    for (const VarId id : clause.quantified)
      words.push_back(indexOf(id));
    addArguments(clause.head);
    llvm::for_each(clause.head->args(), [&](const Term *pattern) { notePattern(pattern); });
    add(clause.body);
  }

  void add(const Goal &goal) {
    words.insert(words.end(), {static_cast<uintptr_t>(goal.tag), indexOf(goal.variable),
                               goal.assumed.size(), goal.goals.size()});
    const Procedure *callee =
        goal.is(Goal::Tag::Call) ? unit_.find(goal.term->head()->constant()) : nullptr;
    const bool isDirect = callee != nullptr && callee->direct;
    add(isDirect ? nullptr : goal.term);
    add(goal.other);
    if (isDirect) {
      callees.push_back(callee->name);
      addArguments(goal.term);
    } else if (goal.is(Goal::Tag::Call)) {
      needsGroundness_ |= onlyComputes(goal.term->head()->constant());
    } else if (goal.is(Goal::Tag::Unify)) {
      notePattern(goal.term);
      notePattern(goal.other);
    }
    for (const Clause &clause : goal.assumed) {
      words.push_back(indexOf(clause.predicate()));
      add(clause);
    }
    for (const Goal &part : goal.goals)
      add(part);
  }

  void notePattern(const Term *pattern) {
    needsGroundness_ |= holdsAbstractedStructure(unit_.signature, pattern);
  }

  Unit &unit_;
  bool needsGroundness_ = false;
};

class Sharer {
public:
  explicit Sharer(Unit &unit) : unit_(unit), members_(unit.signature.constants.size()) {}

  void run() {
    groupByOutline();
    while (!stale_.empty())
      split(stale_.extract(stale_.begin()).value());
    for (const std::vector<ConstId> &names : classes_)
      keepCommonModes(names);
    for (Procedure &procedure : unit_.procedures)
      for (Rule &rule : procedure.rules)
        forEachGoal(rule.clause.body, [&](Goal &goal) { redirect(goal); });
    unit_.dropUnreachable();
  }

private:
  struct Member {
    std::optional<uint32_t> group; // in `classes_`
    std::vector<ConstId> callees;
    std::vector<ConstId> callers;
  };

  Member &operator[](ConstId name) { return members_[indexOf(name)]; }

  void groupByOutline() {
    std::map<std::vector<uintptr_t>, uint32_t> groups;
    for (const Procedure &procedure : unit_.procedures) {
      if (!procedure.direct)
        continue;
      Outline outline(unit_, procedure);
      for (const ConstId callee : outline.callees)
        (*this)[callee].callers.push_back(procedure.name);
      (*this)[procedure.name].callees = std::move(outline.callees);
      if (!unit_.isHidden(procedure.name)) // it keeps its name, so it must be the first of a class
        groups.erase(outline.words);
      join(procedure.name,
           groups.try_emplace(std::move(outline.words), classes_.size()).first->second);
    }
  }

  void join(ConstId name, uint32_t group) {
    classes_.resize(std::max<size_t>(classes_.size(), group + 1));
    classes_[group].push_back(name);
    (*this)[name].group = group;
    if (classes_[group].size() == 2)
      stale_.insert(group);
  }

  void split(uint32_t group) {
    std::map<std::vector<uint32_t>, std::vector<ConstId>> parts;
    for (const ConstId name : classes_[group]) {
      std::vector<uint32_t> called;
      for (const ConstId callee : (*this)[name].callees)
        called.push_back((*this)[callee].group.value());
      parts[called].push_back(name);
    }
    classes_[group] = std::move(parts.begin()->second);
    for (const auto &[called, names] : llvm::drop_begin(parts)) {
      const auto part = static_cast<uint32_t>(classes_.size());
      for (const ConstId name : names)
        join(name, part);
    }
    for (const auto &[called, names] : llvm::drop_begin(parts))
      for (const ConstId name : names)
        for (const ConstId caller : (*this)[name].callers)
          stale_.insert((*this)[caller].group.value());
  }

  void keepCommonModes(llvm::ArrayRef<ConstId> names) {
    Procedure &first = *unit_.find(names.front());
    for (const ConstId name : names.drop_front()) {
      const Procedure &other = *unit_.find(name);
      for (auto [mode, otherMode] : llvm::zip(first.modes, other.modes))
        mode = mode == otherMode ? mode : Mode::Any;
      llvm::append_range(first.remarks, other.remarks);
    }
  }

  void redirect(Goal &goal) {
    if (!goal.is(Goal::Tag::Call))
      return;
    const ConstId name = goal.term->head()->constant();
    if (const std::optional<uint32_t> group = (*this)[name].group;
        group && classes_[*group].front() != name)
      goal.term = unit_.redirect(goal.term, classes_[*group].front(), goal.term->args());
  }

  Unit &unit_;
  std::vector<Member> members_;               // by name
  std::vector<std::vector<ConstId>> classes_; // the first member stands for the others
  std::set<uint32_t> stale_;                  // classes whose members may call different ones
};

} // namespace

void shareVersions(Unit &unit) { Sharer(unit).run(); }

} // namespace lfc::ir
