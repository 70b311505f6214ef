// A clause writes its results once its guard has held. If that fails, nothing was built; and after
// a cut, a write is mostly not trailed:
//
//   keep (X :: L) A :- A := X :: K, X > 0, !, keep L K.
//   keep (X :: L) A :- X > 0, !, A := X :: K, keep L K.
//
// The guard is the body up to its first cut or, without one, the comparisons at its start.
//
// Requires: no goal of the guard mentions the variable that is written. Since that is fresh, none
//           can reach it.
// Ensures:  all other goals keep their order.
#include "ir/passes/passes.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// Each write is looked for in the rest of its guard.
constexpr size_t kMaxGuardLength = 16;

bool isWrite(const Goal &goal) { return goal.is(Goal::Tag::Bind); }

bool compares(const Goal &goal) {
  return goal.is(Goal::Tag::Call) && isComparison(goal.term->head()->constant());
}

size_t guardLength(llvm::ArrayRef<Goal> goals) {
  goals = goals.take_front(kMaxGuardLength);
  size_t length = 0;
  bool hasCalled = false;
  for (size_t i = 0; i < goals.size(); ++i) {
    if (goals[i].is(Goal::Tag::Cut))
      return i + 1;
    hasCalled |= !compares(goals[i]) && goals[i].other == nullptr;
    length = compares(goals[i]) && !hasCalled ? i + 1 : length;
  }
  return length;
}

bool mentions(const Goal &goal, const Term *variable) {
  bool found = false;
  forEachVariable(goal, [&](VarId id) { found |= id == variable->variable(); });
  return found;
}

void postponeWrites(llvm::MutableArrayRef<Goal> goals) {
  // From the last to the first, so that the writes keep their order.
  const llvm::MutableArrayRef<Goal> guard = goals.take_front(guardLength(goals));
  Goal *end = guard.end();
  for (Goal &goal : llvm::reverse(guard)) {
    const auto needsIt = [&](const Goal &later) { return mentions(later, goal.term); };
    if (isWrite(goal) && std::none_of(&goal + 1, end, needsIt))
      end = std::rotate(&goal, &goal + 1, end);
  }
}

} // namespace

void writeLate(Unit &unit) {
  unit.forEachRule([](Rule &rule) { postponeWrites(conjunctsOf(rule.clause.body)); });
}

} // namespace lfc::ir
