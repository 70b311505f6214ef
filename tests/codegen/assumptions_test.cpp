// Random goals that assume, look up and backtrack. The judge keeps its assumptions in a plain list,
// since a fault in a machine's index would show at every level of optimisation alike.
#include "tests/codegen/answers.h"
#include "tests/random/makers/dice.h"

namespace lfc::test {
namespace {

constexpr size_t kKeys = 3;

struct Goal {
  enum Kind : uint8_t { Lookup, Assume, Both, Either };

  Kind kind = Lookup;
  size_t key = 0;
  size_t number = 0; // tells apart the facts that are assumed, and the variables
  std::vector<Goal> parts;
};

Goal makeGoal(Dice &dice, size_t depth, size_t &count) {
  Goal goal{.key = dice.below(kKeys), .number = ++count};
  if (depth == 0)
    return goal;
  goal.kind = dice.percent(50) ? Goal::Assume : dice.percent(50) ? Goal::Both : Goal::Either;
  for (size_t i = goal.kind == Goal::Assume ? 1 : 2; i > 0; --i)
    goal.parts.push_back(makeGoal(dice, depth - 1, count));
  return goal;
}

/// The goal puts the numbers that it finds in front of the list `from`, which gives `to`.
std::string textOf(const Goal &goal, const std::string &from, const std::string &to) {
  const auto part = [&](size_t i, const std::string &first, const std::string &last) {
    return textOf(goal.parts[i], first, last);
  };
  const std::string middle = fmt::format("L{}", goal.number);
  switch (goal.kind) {
  case Goal::Lookup: return fmt::format("look k{} {} {}", goal.key, from, to);
  case Goal::Assume:
    return fmt::format("(fact k{} {} => {})", goal.key, goal.number, part(0, from, to));
  case Goal::Both: return fmt::format("({}, {})", part(0, from, middle), part(1, middle, to));
  default: return fmt::format("({} ; {})", part(0, from, to), part(1, from, to));
  }
}

using Facts = std::vector<const Goal *>; // the newest first

/// The lists that the goal makes of `found`, in order.
std::vector<std::string> solve(const Goal &goal, Facts facts, const std::string &found) {
  std::vector<std::string> lists;
  const auto add = [&](const std::vector<std::string> &more) {
    lists.insert(lists.end(), more.begin(), more.end());
  };
  if (goal.kind == Goal::Lookup) {
    for (const Goal *fact : facts)
      if (fact->key == goal.key)
        lists.push_back(fmt::format("{} :: {}", fact->number, found));
    lists.push_back("0 :: " + found);
  } else if (goal.kind == Goal::Both) {
    for (const std::string &first : solve(goal.parts[0], facts, found))
      add(solve(goal.parts[1], facts, first));
  } else {
    if (goal.kind == Goal::Assume)
      facts.insert(facts.begin(), &goal);
    for (const Goal &part : goal.parts)
      add(solve(part, facts, found));
  }
  return lists;
}

} // namespace

TEST_CASE("a lookup finds just the assumptions in force, after any backtracking") {
  constexpr size_t kGoals = 150;
  constexpr size_t kMostAnswers = 60;
  Dice dice(1);
  std::string clauses = "type fact key -> int -> o. fact _ 0.\n"
                        "type look key -> list int -> list int -> o.\n"
                        "look K L (N :: L) :- fact K N.\n";
  std::string answers;
  for (size_t made = 0; made < kGoals;) {
    size_t count = 0;
    const Goal goal = makeGoal(dice, dice.between(3, 5), count);
    const std::vector<std::string> lists = solve(goal, {}, "nil");
    if (lists.size() > kMostAnswers)
      continue;
    ++made;
    clauses += fmt::format("main R :- {}.\n", textOf(goal, "nil", "R"));
    for (const std::string &list : lists)
      answers += list + ";";
  }
  checkAnswers("kind key type. type k0, k1, k2 key. type main list int -> o.", clauses,
               {{"main R", answers}});
}

} // namespace lfc::test
