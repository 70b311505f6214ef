// Where a comparison rules out all later clauses, the clause commits. A comparison that the failure
// of earlier ones has decided is dropped:
//
//   max X Y X :- X >= Y.                 max X Y X :- X >= Y, !.
//   max X Y Y :- X < Y.                  max X Y Y.
//
// Requires: the procedure is direct. The clauses start with comparisons of the same integers, and
//           their heads differ only in fresh arguments, so they see the same values.
// Ensures:  an operand that cannot be evaluated is still an error, at the first comparison.
#include <map>
#include <optional>

#include "ir/passes/passes.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// Each clause is compared with each.
constexpr size_t kMaxGuardedClauses = 32;

/// A set of the ways in which the left operand can stand to the right one.
using Orders = uint8_t;
constexpr Orders kLess = 1, kSame = 2, kGreater = 4, kAllOrders = kLess | kSame | kGreater;

Orders ordersOf(ConstId comparison) {
  return comparison == pervasive::kIntLess           ? kLess
         : comparison == pervasive::kIntGreater      ? kGreater
         : comparison == pervasive::kIntLessEqual    ? kLess | kSame
         : comparison == pervasive::kIntGreaterEqual ? kGreater | kSame
                                                     : 0;
}

/// The start of a clause, with its variables numbered as they occur.
struct Guard {
  const Term *inputs;
  const Term *left;
  const Term *right;
  Orders accepted;

  /// What another guard accepts, in the terms of this one. Nothing if it asks something else.
  std::optional<Orders> acceptedBy(const std::optional<Guard> &other) const {
    if (!other || other->inputs != inputs)
      return std::nullopt;
    const Orders theirs = other->accepted;
    if (other->left == left && other->right == right)
      return theirs;
    if (other->left == right && other->right == left)
      return (theirs & kSame) | ((theirs & kLess) != 0 ? kGreater : kLess);
    return std::nullopt;
  }
};

class GuardFinder {
public:
  GuardFinder(Unit &unit, Procedure &procedure) : unit_(unit), procedure_(procedure) {
    for (const Rule &rule : procedure.rules)
      guards_.push_back(guardOf(rule.clause));
  }

  void run() {
    for (size_t i = 0; i < guards_.size(); ++i)
      if (guards_[i] && !commits(i) && excludesTheRest(i, *guards_[i]))
        addCut(procedure_.rules[i]);
    for (size_t i = guards_.size(); i-- > 0;)
      if (guards_[i] && isDecided(i, *guards_[i]))
        dropGuard(procedure_.rules[i]);
  }

private:
  std::optional<Guard> guardOf(const Clause &clause) const {
    const Goal &first = conjunctsOf(clause.body).front();
    const Orders accepted =
        first.is(Goal::Tag::Call) ? ordersOf(first.term->head()->constant()) : 0;
    if (accepted == 0)
      return std::nullopt;
    std::vector<const Term *> inputs;
    for (const auto [arg, mode] : llvm::zip(clause.head->args(), procedure_.modes))
      if (mode != Mode::Fresh)
        inputs.push_back(arg);

    TermPool &terms = unit_.terms();
    std::map<VarId, VarId> numbers;
    const auto renumbered = [&](const Term *term) {
      return substitute(terms, term, [&](const Term *variable) {
        return terms.variable(
            numbers.try_emplace(variable->variable(), VarId(numbers.size())).first->second);
      });
    };
    const Term *head = renumbered(terms.apply(clause.head->head(), inputs));
    const size_t known = numbers.size();
    const Guard guard{head, renumbered(first.term->args()[0]), renumbered(first.term->args()[1]),
                      accepted};
    return numbers.size() == known ? std::optional(guard) : std::nullopt;
  }

  bool commits(size_t clause) const {
    const llvm::ArrayRef<Goal> goals = conjunctsOf(procedure_.rules[clause].clause.body);
    return goals.size() > 1 && goals[1].is(Goal::Tag::Cut);
  }

  bool differInGroundArgument(size_t one, size_t other) const {
    const auto constructorAt = [&](size_t clause, size_t argument) -> const Term * {
      const Term *pattern = procedure_.rules[clause].clause.head->args()[argument];
      const bool isRigid =
          isAtomic(unit_.signature, pattern) ||
          (isStructure(unit_.signature, pattern) && pattern->head()->types().empty());
      return isRigid && pattern->head()->is(Term::Tag::Const) ? pattern->head() : nullptr;
    };
    for (size_t i = 0; i < procedure_.arity(); ++i)
      if (const Term *mine = constructorAt(one, i), *theirs = constructorAt(other, i);
          procedure_.modes[i] == Mode::Ground && mine != nullptr && theirs != nullptr &&
          mine != theirs)
        return true;
    return false;
  }

  bool excludesTheRest(size_t clause, const Guard &guard) const {
    bool hasRival = false;
    for (size_t later = clause + 1; later < guards_.size(); ++later) {
      if (differInGroundArgument(clause, later))
        continue;
      if ((guard.acceptedBy(guards_[later]).value_or(kAllOrders) & guard.accepted) != 0)
        return false;
      hasRival = true;
    }
    return hasRival;
  }

  bool isDecided(size_t clause, const Guard &guard) const {
    Orders covered = guard.accepted;
    for (size_t earlier = 0; earlier < clause; ++earlier)
      if (commits(earlier))
        covered |= guard.acceptedBy(guards_[earlier]).value_or(0);
    return covered == kAllOrders;
  }

  void addCut(Rule &rule) const {
    std::vector<Goal> goals = conjunctsOf(rule.clause.body).vec();
    goals.insert(goals.begin() + 1, {Goal::Tag::Cut});
    rule.clause.body = Goal::all(std::move(goals));
    if (unit_.explain)
      rule.remarks.emplace_back("it commits after its comparison, which rules out the rest");
  }

  void dropGuard(Rule &rule) const {
    rule.clause.body = Goal::all(conjunctsOf(rule.clause.body).drop_front().vec());
    if (unit_.explain)
      rule.remarks.emplace_back("no comparison: the failure of earlier ones has decided it");
  }

  Unit &unit_;
  Procedure &procedure_;
  std::vector<std::optional<Guard>> guards_; // by clause
};

} // namespace

void commitAtGuards(Unit &unit) {
  for (Procedure &procedure : unit.procedures)
    if (procedure.direct && procedure.rules.size() <= kMaxGuardedClauses)
      GuardFinder(unit, procedure).run();
}

} // namespace lfc::ir
