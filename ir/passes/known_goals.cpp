// A goal that is written out under `not` or `solve` is compiled, and so need not be built, taken
// apart and looked up. The passes that follow then see its calls:
//
//   safe Q L :- not (attack Q L).        safe Q L :- safe$not Q L.
//                                        safe$not Q L :- attack Q L, !, fail.
//                                        safe$not Q L.
//
// Requires: no part of the goal is a cut, or a variable that could become one.
// Ensures:  a goal that is still interpreted cuts back as far as before.
#include "ir/passes/known_goals.h"

#include "ir/lifting.h"
#include "ir/passes/passes.h"
#include "ir/reduction.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// Its variables then fit into one call.
constexpr uint32_t kMaxGoalSize = 240;

/// What a goal hands to the builtin, if it is a call of that.
const Term *operandOf(const Goal &goal, ConstId builtin) {
  const bool isCall = goal.is(Goal::Tag::Call) && goal.term->head()->constant() == builtin;
  return isCall ? goal.term->args()[0] : nullptr;
}

/// The machine unifies these in the same order, whether the equation is compiled or interpreted.
bool hasOneOrder(const Term *left, const Term *right) {
  return !left->hasVariables || !right->hasVariables ||
         (left->is(Term::Tag::Var) && right->is(Term::Tag::Var));
}

class GoalCompiler {
public:
  GoalCompiler(Unit &unit, Rule &rule) : unit_(unit), terms_(unit.terms()), rule_(rule) {}

  void run(Clause &clause) {
    std::vector<Goal *> interpreted;
    collect(clause.body, interpreted);
    // How far a cut in such a goal reaches depends on the calls before it. So all go, or none.
    const bool solvesAll = llvm::all_of(interpreted, [&](const Goal *goal) {
      const Term *solved = operandOf(*goal, pervasive::kSolve);
      return solved != nullptr ? isKnown(solved) : !goal->is(Goal::Tag::Solve);
    });
    for (Goal *goal : interpreted)
      if (solvesAll || operandOf(*goal, pervasive::kNot) != nullptr)
        *goal = compile(goal->term);
    if (!interpreted.empty())
      flatten(clause.body);
  }

private:
  void collect(Goal &goal, std::vector<Goal *> &interpreted) {
    if (interpretsTerm(goal))
      interpreted.push_back(&goal);
    for (Clause &clause : goal.assumed)
      run(clause);
    for (Goal &part : goal.goals)
      collect(part, interpreted);
  }

  bool isKnown(const Term *goal) {
    if (!goal->head()->is(Term::Tag::Const) || goal->treeSize > kMaxGoalSize)
      return false;
    const ConstId name = goal->head()->constant();
    const Terms args = goal->args();
    if (name <= pervasive::kSystem && args.size() != arrowsOf(unit_.signature[name].type))
      return false; // clauses that were read from an object need not be well typed
    if (name == pervasive::kAnd || name == pervasive::kAmpersand || name == pervasive::kOr ||
        name == pervasive::kSolve)
      return llvm::all_of(args, [&](const Term *part) { return isKnown(part); });
    if (name == pervasive::kSigma) // any variable will do here
      return args[0]->is(Term::Tag::Lam) && isKnown(open(args[0], terms_.variable(VarId{0})));
    if (name == pervasive::kEqual) // the builtin mistreats a function that is in a register
      return hasOneOrder(args[0], args[1]) || isBase(goal->head()->types()[0]);
    const Procedure *procedure = unit_.find(name);
    return procedure != nullptr
               ? procedure->arity() == args.size()
               : name == pervasive::kTrue || name == pervasive::kFail || isBuiltin(name);
  }

  const Term *open(const Term *function, const Term *variable) {
    return reduce(terms_, terms_.apply(function, variable));
  }

  /// Requires: the goal is known, or is a negation.
  Goal compile(const Term *goal) {
    const ConstId name = goal->head()->constant();
    const Terms args = goal->args();
    if (name == pervasive::kAnd || name == pervasive::kAmpersand)
      return Goal::all({compile(args[0]), compile(args[1])});
    if (name == pervasive::kOr)
      return define("$or", goal, {solve(args[0]), solve(args[1])});
    if (name == pervasive::kNot && isKnown(args[0]))
      return define("$not", goal,
                    {Goal::all({solve(args[0]), {Goal::Tag::Cut}, {Goal::Tag::Fail}}), Goal()});
    if (name == pervasive::kSigma) {
      const VarId variable = rule_.addVariable("X");
      return Goal::exists(variable, compile(open(args[0], terms_.variable(variable))));
    }
    if (name == pervasive::kSolve)
      return compile(args[0]);
    if (name == pervasive::kEqual && hasOneOrder(args[0], args[1]))
      return Goal::unify(args[0], args[1]);
    if (name == pervasive::kTrue || name == pervasive::kFail)
      return {name == pervasive::kTrue ? Goal::Tag::True : Goal::Tag::Fail};
    return Goal::call(goal);
  }

  Goal solve(const Term *goal) {
    return Goal::call(terms_.apply(terms_.constant(pervasive::kSolve), goal));
  }

  /// Makes the bodies the clauses of a new predicate over the goal's variables. Returns its call.
  Goal define(const char *suffix, const Term *goal, std::vector<Goal> bodies) {
    VariableTypes known(unit_.signature);
    known.note(goal);
    Lifted lifted = liftGoals(unit_.signature, rule_, suffix, freeVariables(Goal::call(goal)),
                              known, std::move(bodies));
    Procedure &procedure = unit_.add(lifted.call->head()->constant(), lifted.call->args().size());
    procedure.direct = true;
    procedure.rules = std::move(lifted.rules);
    return Goal::call(lifted.call);
  }

  Unit &unit_;
  TermPool &terms_;
  Rule &rule_;
};

} // namespace

void compileKnownGoals(Unit &unit, Rule &rule) { GoalCompiler(unit, rule).run(rule.clause); }

void compileKnownGoals(Unit &unit) {
  // Code that opens imports finds them through the table by which it was looked up.
  if (unit.signature.imported.empty())
    unit.forEachRule([&](Rule &rule) { compileKnownGoals(unit, rule); });
}

} // namespace lfc::ir
