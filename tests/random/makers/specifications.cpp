#include "tests/random/makers/specifications.h"

#include <algorithm>

#include <fmt/format.h>

#include "tests/random/makers/program_maker.h"

namespace lfc::test {
namespace {

constexpr size_t kQueryCount = 16;

/// `pack` lets a proof be part of an index, and has an implicit argument. A `box` is data whose
/// type determines some implicit arguments, and not that of `drop`.
constexpr const char *kSyntax =
    "fuel : type. none : fuel. more : fuel -> fuel. tm : type. a : tm. b : tm. c : tm. "
    "f : tm -> tm. g : tm -> tm -> tm. lam : (tm -> tm) -> tm. mu : ((tm -> tm) -> tm) -> tm. "
    "p0 : tm -> type. pack : p0 X -> tm. "
    "box : tm -> type. put : box X. two : box X -> box Y -> box (g X Y). drop : box X -> box a. "
    "under : ({x} box x -> box (F x)) -> box (lam F). seal : box X -> tm.";

class SpecificationMaker final : ProgramMaker {
public:
  using ProgramMaker::ProgramMaker;

  RandomSpecification make() {
    std::vector<std::string> lines = {kSyntax};
    for (size_t count = dice_.between(3, 5); count > 0; --count) {
      addRelation();
      const size_t relation = relations_.size() - 1;
      lines.push_back(fmt::format("p{} : {}type.", relation, parameterTypes(relation)));
    }

    std::vector<std::string> body;
    for (size_t relation = 0; relation < relations_.size(); ++relation) {
      const size_t count = clauseCount();
      for (size_t number = 0; number < count; ++number) {
        auto [text, premises] = clause(relation, count > 4);
        for (const std::string &premise : premises)
          text += " <- " + premise;
        body.push_back(fmt::format("r{}_{} : {}.", relation, number, text));
      }
      if (hasOnlyPatterns_ && dice_.percent(10))
        body.push_back(fmt::format("%deterministic p{}.", relation));
    }
    dice_.shuffle(body);
    for (size_t count = 0; count < kQueryCount; ++count) {
      const size_t place = dice_.percent(12) ? dice_.below(body.size()) : body.size();
      body.insert(body.begin() + place, query());
    }
    lines.insert(lines.end(), body.begin(), body.end());
    return {lines, hasOnlyPatterns_};
  }

private:
  std::string query() {
    variables_.clear();
    const size_t relation =
        std::max(dice_.below(relations_.size()), dice_.below(relations_.size()));
    const Habit inputs = dice_.percent(50) ? Habit{0, 0} : Habit{65, 50};
    const char *proof = dice_.percent(70) ? "D : " : "";
    return fmt::format("%query * {} {}{}.", kSolutionsSought, proof,
                       goal(relation, someFuel(3), inputs, kMostBinders));
  }

  std::string goal(size_t relation, const std::string &fuel, Habit inputs, size_t depth) override {
    if (depth == 0 || !dice_.percent(hypothetical_))
      return atom(relation, arguments(relation, fuel, inputs, {85, 100 - stray_}));
    const bool binds = dice_.percent(depth + 1 >= kMostBinders ? 70 : 100);
    std::string text = binds ? fmt::format("({{{}:tm}} ", bind(Sort::Term)) : "(";
    if (!binds || dice_.percent(depth + 1 >= kMostBinders ? 65 : 25))
      text += assumption(dice_.below(relation + 1)) + " -> ";
    text += goal(relation, fuel, inputs, depth - 1);
    if (binds)
      parameters_.pop_back();
    return text + ')';
  }

  /// Its premise is about an earlier relation, so it adds no recursion.
  std::string assumption(size_t relation) {
    const std::string local = fmt::format("y{}", ++names_);
    variables_.push_back({local, {}});
    const std::string fuel = fmt::format("n{}", names_);
    std::string text = atom(relation, arguments(relation, fuel, {40, stray_}, {60, stray_}));
    if (relation > 0 && dice_.percent(25))
      text += " <- " + goal(dice_.below(relation), "none", {70, stray_}, 1);
    std::erase_if(variables_, [&](const LogicVariable &known) { return known.name == local; });

    // A binder whose variable does not occur would be a premise, with no end of solutions.
    if (text.find(local + ' ') != text.npos || text.find(local + ')') != text.npos ||
        text.ends_with(local))
      text = fmt::format("{{{}:tm}} {}", local, text);
    if (relations_[relation].isRecursive)
      text = fmt::format("{{{}:fuel}} {}", fuel, text);
    return '(' + text + ')';
  }

  std::string lambda(const std::string &name, const std::string &body) const override {
    return fmt::format("([{}] {})", name, body);
  }

  /// Each has a closed type. An index left to reconstruction would depend on the variables of an
  /// assumption, and so not be a pattern.
  std::string rareTerm() override {
    return dice_.pick<std::string>({"(pack Q0)", "(pack Q1)", "(pack Q0)", "(pack Q1)", "(seal B0)",
                                    "(seal B1)", "(seal (put : box a))", "(seal (drop B0))",
                                    "(seal (two B0 (put : box b)))", "(seal (two (drop B1) B1))",
                                    "(seal (under [v] [w] two w B0))"});
  }
};

} // namespace

RandomSpecification makeSpecification(uint32_t seed) { return SpecificationMaker(seed).make(); }

} // namespace lfc::test
