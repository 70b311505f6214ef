// A predicate that takes a goal or a predicate gets a copy for each that a call writes out. The
// copy takes the variables of that term in its place, and calls it as compiled code:
//
//   shift N L K :- map (add N) L K.      shift N L K :- map$with N L K.
//   map P (X :: L) (Y :: K) :-           map$with N (X :: L) (Y :: K) :-
//     P X Y, map P L K.                    add N X Y, map$with N L K.
//
// Requires: the callee is direct, and its clauses only call the argument or pass it on. So no
//           equation changes.
// Ensures:  growth is at most kGoalBudget, in copies that are nested at most kMaxNesting deep.
#include <map>

#include "ir/limits.h"
#include "ir/passes/known_goals.h"
#include "ir/passes/passes.h"
#include "ir/reduction.h"
#include "ir/term_map.h"
#include "ir/types.h"
#include "ir/variable_types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// Of all copies together, which keeps the time of the later passes in bounds.
constexpr uint64_t kGoalBudget = 30'000;
/// The argument is written out at each place where the copy uses it.
constexpr uint32_t kMaxArgumentSize = 100;
/// A continuation grows at each step of a recursion, which would have no end.
constexpr uint32_t kMaxNesting = 4;

bool isOnlyCalledOrPassed(const Clause &clause, const Term *parameter) {
  const auto holdsIt = [&](const Term *term) { return occursIn(parameter, term); };
  if (!parameter->is(Term::Tag::Var) || llvm::count_if(clause.head->args(), holdsIt) != 1)
    return false;
  bool isUnified = false;
  forEachGoal(clause.body, [&](const Goal &goal) {
    isUnified |= goal.is(Goal::Tag::Unify) && (holdsIt(goal.term) || holdsIt(goal.other));
    for (const Clause &assumed : goal.assumed)
      isUnified |= holdsIt(assumed.head);
  });
  return !isUnified;
}

/// A term that a call passes, with its variables numbered from 0: first the terms, then the types.
struct Closure {
  Closure(TermPool &terms, const Rule &rule, const Term *argument) {
    forEachVariable(argument, [&](VarId id) {
      std::vector<const Term *> &seen = rule.variables[indexOf(id)].isType ? types : variables;
      if (!llvm::is_contained(seen, terms.variable(id)))
        seen.push_back(terms.variable(id));
    });
    std::vector<const Term *> all = variables;
    llvm::append_range(all, types);
    code = substitute(terms, argument, [&](const Term *variable) {
      return terms.variable(VarId(llvm::find(all, variable) - all.begin()));
    });
  }

  const Term *code;
  std::vector<const Term *> variables;
  std::vector<const Term *> types;
};

/// `items`, with the one at `position` replaced by several.
std::vector<const Term *> splice(Terms items, size_t position, Terms replacement) {
  std::vector<const Term *> result = items.take_front(position).vec();
  llvm::append_range(result, replacement);
  llvm::append_range(result, items.drop_front(position + 1));
  return result;
}

class GoalPasser {
public:
  explicit GoalPasser(Unit &unit) : unit_(unit), terms_(unit.terms()) {}

  void run() {
    // A copy is made from the rules as they were, which do not yet call other copies.
    for (const Procedure &procedure : unit_.procedures)
      if (procedure.direct && !goalParameters(procedure).empty())
        originals_.emplace(procedure.name, procedure.rules);
    if (originals_.empty())
      return;
    unit_.forEachRule([&](Rule &rule) { visit(rule); });
    unit_.dropUnreachable();
  }

private:
  void visit(Rule &rule) {
    const size_t before = unit_.procedures.size();
    const uint32_t nesting = nesting_[rule.clause.predicate()];
    compileKnownGoals(unit_, rule);
    forEachGoal(rule.clause.body, [&](Goal &goal) {
      while (goal.is(Goal::Tag::Call) && redirect(rule, goal, nesting < kMaxNesting)) {
      }
    });
    for (const Procedure &added : llvm::drop_begin(unit_.procedures, before))
      nesting_[added.name] = nesting + 1;
  }

  std::vector<size_t> goalParameters(const Procedure &procedure) const {
    std::vector<size_t> positions;
    ArgumentTypes types(unit_.signature, procedure.name);
    for (size_t i = 0; i < procedure.arity(); ++i)
      if (endsInProposition(types.next()))
        positions.push_back(i);
    return positions;
  }

  /// For one argument. False if there is none to take out.
  bool redirect(const Rule &rule, Goal &call, bool mayCopy) {
    const ConstId name = call.term->head()->constant();
    if (!originals_.contains(name))
      return false;
    const Procedure &callee = *unit_.find(name);
    for (const size_t position : goalParameters(callee)) {
      const Term *argument = call.term->args()[position];
      const Term *head = (argument->is(Term::Tag::Lam) ? argument->body() : argument)->head();
      if (!head->is(Term::Tag::Const) || argument->treeSize > kMaxArgumentSize)
        continue;
      const Closure closure(terms_, rule, argument);
      const Term *key = terms_.apply(
          terms_.constant(name), {terms_.integer(static_cast<int32_t>(position)), closure.code});
      if (copies_.find(key) == nullptr && mayCopy)
        copies_[key] = addCopy(callee, position, closure, argument);
      if (const Procedure *const *copy = copies_.find(key); copy != nullptr && *copy != nullptr) {
        call.term = atomOf(**copy, call.term, position, closure.variables, closure.types);
        return true;
      }
    }
    return false;
  }

  const Term *atomOf(const Procedure &copy, const Term *atom, size_t position, Terms variables,
                     Terms types) {
    std::vector<const Term *> allTypes = atom->head()->types().vec();
    llvm::append_range(allTypes, types);
    return terms_.apply(terms_.constant(copy.name, allTypes),
                        splice(atom->args(), position, variables));
  }

  /// Null if the clauses do more with the argument, or it would be too large.
  const Procedure *addCopy(const Procedure &callee, size_t position, const Closure &closure,
                           const Term *argument) {
    const Constant constant = unit_.signature[callee.name];
    const size_t arity = callee.arity() - 1 + closure.variables.size();
    const size_t typeCount = constant.typeEnvSize + closure.types.size();
    const std::vector<Rule> &original = originals_.at(callee.name);
    const auto allows = [&](const Rule &rule) {
      return isOnlyCalledOrPassed(rule.clause, rule.clause.head->args()[position]);
    };
    if (arity + typeCount > kMaxArguments || weightOf(original) > budget_ ||
        !llvm::all_of(original, allows))
      return nullptr;

    Procedure &copy = unit_.addHidden(
        constant.name + "$with", typeOfCopy(callee, position, closure, argument), arity, typeCount);
    std::vector<Rule> rules = original;
    const bool fits =
        llvm::all_of(rules, [&](Rule &rule) { return plugIn(rule, copy, position, closure); });
    budget_ -= std::min(budget_, weightOf(rules));
    if (!fits)
      return nullptr;
    copy.rules = std::move(rules);
    if (!goalParameters(copy).empty())
      originals_.emplace(copy.name, copy.rules);
    return &copy;
  }

  const Term *typeOfCopy(const Procedure &callee, size_t position, const Closure &closure,
                         const Term *argument) {
    const uint32_t carried = unit_.signature[callee.name].typeEnvSize;
    std::vector<const Term *> parameters(carried);
    llvm::append_range(parameters, closure.types);
    VariableTypes known(unit_.signature);
    known.note(argument);
    std::vector<const Term *> added;
    for (const Term *variable : closure.variables)
      added.push_back(known.typeOf(variable, parameters));

    const Term *unknown = terms_.variable(VarId(parameters.size()));
    const auto renumber = [&](const Term *type) {
      return indexOf(type->variable()) < carried ? type : unknown;
    };
    std::vector<const Term *> own(callee.arity());
    ArgumentTypes types(unit_.signature, callee.name);
    for (const Term *&type : own)
      type = (type = types.next()) == nullptr ? unknown : substitute(terms_, type, renumber);
    return predicateType(terms_, splice(own, position, added));
  }

  /// Makes it a rule of the copy. False if a term grows too large.
  bool plugIn(Rule &rule, const Procedure &copy, size_t position, const Closure &closure) {
    Clause &clause = rule.clause;
    const size_t count = closure.variables.size();
    std::vector<const Term *> own(count + closure.types.size());
    for (size_t i = 0; i < own.size(); ++i)
      own[i] = unit_.quantify(rule, clause, i < count ? "V" : "T", i >= count);
    const Term *parameter = clause.head->args()[position];
    const Term *value = substitute(terms_, closure.code, [&](const Term *variable) {
      return own[indexOf(variable->variable())];
    });
    clause.head = atomOf(copy, clause.head, position, Terms(own).take_front(count),
                         Terms(own).drop_front(count));

    bool fits = true;
    forEachGoal(clause.body, [&](Goal &goal) {
      if (goal.term == nullptr || !occursIn(parameter, goal.term))
        return;
      const Term *atom = reduce(terms_, substitute(terms_, goal.term, [&](const Term *variable) {
                                  return variable == parameter ? value : variable;
                                }));
      if (atom == nullptr)
        fits = false;
      else if (goal.is(Goal::Tag::Solve) && atom->head()->is(Term::Tag::Const))
        goal = Goal::call(terms_.apply(terms_.constant(pervasive::kSolve), atom));
      else
        goal.term = atom;
    });
    return fits;
  }

  Unit &unit_;
  TermPool &terms_;
  uint64_t budget_ = kGoalBudget;
  std::map<ConstId, std::vector<Rule>> originals_; // of the procedures that take goals
  TermMap<const Procedure *> copies_;              // by callee, position and closure
  std::map<ConstId, uint32_t> nesting_;
};

} // namespace

void passGoalArguments(Unit &unit) {
  if (unit.signature.imported.empty())
    GoalPasser(unit).run();
}

} // namespace lfc::ir
