// Clauses mostly pass data from inputs to outputs, as real ones do and as the optimiser hopes. How
// often they stray from that, by repeating a variable or leaving one open, differs between seeds.
#include "tests/random/specifications.h"

#include <algorithm>

#include <fmt/core.h>

#include "tests/random/dice.h"

namespace lfc::test {
namespace {

constexpr size_t kQueryCount = 16;
constexpr size_t kMostBinders = 5; // around one goal

/// `pack` lets a proof be part of an index, and has an implicit argument.
constexpr const char *kSyntax =
    "fuel : type. none : fuel. more : fuel -> fuel. tm : type. a : tm. b : tm. c : tm. "
    "f : tm -> tm. g : tm -> tm -> tm. lam : (tm -> tm) -> tm. mu : ((tm -> tm) -> tm) -> tm. "
    "p0 : tm -> type. pack : p0 X -> tm.";

enum class Sort : uint8_t { Term, Function, Fuel };

struct Index {
  Sort sort;
  bool isInput;
};

struct Relation {
  std::vector<Index> indices;
  bool isRecursive = false;
};

struct Parameter {
  std::string name;
  Sort sort;
};

struct LogicVariable {
  std::string name;
  std::vector<Sort> parameters;
};

/// The chances, in percent, that a subterm is a variable, and that a variable is a new one.
struct Habit {
  size_t variable;
  size_t fresh;
};

class SpecificationMaker {
public:
  explicit SpecificationMaker(uint32_t seed) : dice_(seed) {}

  RandomSpecification make() {
    std::vector<std::string> lines = {kSyntax};
    relations_.push_back({{{Sort::Term, dice_.percent(50)}}});
    for (size_t count = dice_.between(3, 5); count > 0; --count)
      lines.push_back(declareRelation());

    std::vector<std::string> body;
    for (size_t relation = 0; relation < relations_.size(); ++relation) {
      const size_t count = dice_.percent(15) ? dice_.between(6, 9) : dice_.between(2, 4);
      for (size_t number = 0; number < count; ++number)
        body.push_back(fmt::format("r{}_{} : {}.", relation, number, clause(relation, count > 4)));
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
  std::string declareRelation() {
    Relation relation{.isRecursive = dice_.percent(60)};
    for (size_t count = dice_.between(1, 3); count > 0; --count)
      relation.indices.push_back({dice_.percent(higherOrder_) ? Sort::Function : Sort::Term,
                                  relation.indices.empty() || dice_.percent(30)});
    if (relation.isRecursive)
      relation.indices.push_back({Sort::Fuel, true});
    dice_.shuffle(relation.indices);

    std::string text = fmt::format("p{} : ", relations_.size());
    for (const Index &index : relation.indices)
      text += index.sort == Sort::Fuel   ? "fuel -> "
              : index.sort == Sort::Term ? "tm -> "
                                         : "(tm -> tm) -> ";
    relations_.push_back(relation);
    return text + "type.";
  }

  std::string clause(size_t relation, bool isInTable) {
    variables_.clear();
    const bool recurses = relations_[relation].isRecursive && dice_.percent(isInTable ? 20 : 55);
    const std::string fuel = recurses ? "(more N)" : dice_.percent(75) ? "N" : someFuel(1);
    std::vector<std::string> head(relations_[relation].indices.size());
    fill(head, relation, true, {isInTable ? 15U : 40U, 100 - stray_}, fuel);

    std::string premises;
    size_t count = relation == 0 ? 0 : dice_.below(isInTable ? 2 : 3);
    for (count = std::max<size_t>(count, recurses); count > 0; --count) {
      const bool isRecursiveCall = recurses && dice_.percent(70);
      const size_t callee = isRecursiveCall ? relation : dice_.below(relation);
      premises += " <- " + goal(callee, recurses ? "N" : someFuel(2), {70, stray_}, kMostBinders);
    }
    fill(head, relation, false, {50, stray_}, fuel);
    return atom(relation, head) + premises;
  }

  std::string query() {
    variables_.clear();
    const size_t relation =
        std::max(dice_.below(relations_.size()), dice_.below(relations_.size()));
    const Habit inputs = dice_.percent(50) ? Habit{0, 0} : Habit{65, 50};
    const char *proof = dice_.percent(70) ? "D : " : "";
    return fmt::format("%query * {} {}{}.", kSolutionsSought, proof,
                       goal(relation, someFuel(3), inputs, kMostBinders));
  }

  std::string goal(size_t relation, const std::string &fuel, Habit inputs, size_t depth) {
    if (depth == 0 || !dice_.percent(hypothetical_)) {
      std::vector<std::string> args(relations_[relation].indices.size());
      fill(args, relation, true, inputs, fuel);
      fill(args, relation, false, {85, 100 - stray_}, fuel);
      return atom(relation, args);
    }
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
    std::vector<std::string> args(relations_[relation].indices.size());
    fill(args, relation, true, {40, stray_}, fuel);
    fill(args, relation, false, {60, stray_}, fuel);
    std::string text = atom(relation, args);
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

  /// Makes a relation's inputs, or else its outputs.
  void fill(std::vector<std::string> &args, size_t relation, bool inputs, Habit habit,
            const std::string &fuel) {
    for (size_t at = 0; at < args.size(); ++at) {
      const Index index = relations_[relation].indices[at];
      if (index.isInput == inputs)
        args[at] = index.sort == Sort::Fuel   ? fuel
                   : index.sort == Sort::Term ? term(habit, 2)
                                              : abstraction(Sort::Term, habit, 2);
    }
  }

  static std::string atom(size_t relation, const std::vector<std::string> &args) {
    std::string text = fmt::format("p{}", relation);
    for (const std::string &arg : args)
      text += ' ' + arg;
    return text;
  }

  std::string someFuel(size_t most) {
    std::string text = "none";
    for (size_t count = dice_.between(most / 2, most); count > 0; --count)
      text = fmt::format("(more {})", text);
    return text;
  }

  std::string term(Habit habit, size_t depth) {
    if (!parameters_.empty() && dice_.percent(25)) {
      const Parameter parameter = dice_.pick(parameters_);
      if (parameter.sort == Sort::Term)
        return parameter.name;
      if (depth > 0)
        return fmt::format("({} {})", parameter.name, term(habit, depth - 1));
    }
    if (dice_.percent(habit.variable))
      return variable(habit);
    if (depth == 0 || dice_.percent(35))
      return dice_.pick<std::string>({"a", "a", "b", "c"});

    const Habit inner = {habit.variable == 0 ? 0 : std::max<size_t>(habit.variable, 75),
                         habit.fresh};
    if (dice_.percent(higherOrder_))
      return dice_.percent(85) ? "(lam " + abstraction(Sort::Term, inner, depth - 1) + ')'
                               : "(mu " + abstraction(Sort::Function, inner, depth) + ')';
    if (habit.variable > 0 && dice_.percent(6))
      return fmt::format("(pack Q{})", dice_.below(2));
    const std::string first = term(inner, depth - 1);
    return dice_.percent(50) ? fmt::format("(f {})", first)
                             : fmt::format("(g {} {})", first, term(inner, depth - 1));
  }

  std::string abstraction(Sort sort, Habit habit, size_t depth) {
    const std::string name = bind(sort);
    const std::string body = term(habit, depth);
    parameters_.pop_back();
    return fmt::format("([{}] {})", name, body);
  }

  std::string bind(Sort sort) {
    parameters_.push_back({fmt::format("x{}", ++names_), sort});
    return parameters_.back().name;
  }

  std::string variable(Habit habit) {
    std::vector<Parameter> available = parameters_;
    if (dice_.percent(20))
      dice_.shuffle(available);
    for (size_t tries = 0; tries < 3 && !variables_.empty() && !dice_.percent(habit.fresh); ++tries)
      if (std::string text = applyVariable(dice_.pick(variables_), available); !text.empty())
        return text;

    std::erase_if(available, [&](const Parameter &) { return dice_.percent(15); });
    LogicVariable fresh{fmt::format("X{}", ++names_), {}};
    std::string text = fresh.name;
    for (const Parameter &parameter : available) {
      fresh.parameters.push_back(parameter.sort);
      text += ' ' + parameter.name;
    }
    variables_.push_back(fresh);
    return available.empty() ? text : '(' + text + ')';
  }

  /// Applies it to distinct parameters or, outside the pattern fragment, to terms. Empty if there
  /// are too few.
  std::string applyVariable(const LogicVariable &variable, std::vector<Parameter> available) {
    std::string text = variable.name;
    for (const Sort sort : variable.parameters) {
      const auto match = std::find_if(available.begin(), available.end(),
                                      [&](const Parameter &known) { return known.sort == sort; });
      if (match != available.end()) {
        text += ' ' + match->name;
        available.erase(match);
      } else if (!hasOnlyPatterns_ && sort == Sort::Term) {
        const LogicVariable other = dice_.pick(variables_);
        text += ' ' + (other.parameters.empty() ? other.name : term({0, 0}, 1));
      } else {
        return "";
      }
    }
    return variable.parameters.empty() ? text : '(' + text + ')';
  }

  Dice dice_;
  size_t stray_ = dice_.pick<size_t>({0, 10, 25, 40});
  size_t higherOrder_ = dice_.pick<size_t>({0, 0, 20, 40});
  size_t hypothetical_ = dice_.pick<size_t>({0, 15, 40, 70});
  bool hasOnlyPatterns_ = higherOrder_ == 0 || dice_.percent(60);

  std::vector<Relation> relations_;
  std::vector<LogicVariable> variables_; // of the present clause
  std::vector<Parameter> parameters_;    // in scope
  size_t names_ = 0;
};

} // namespace

RandomSpecification makeSpecification(uint32_t seed) { return SpecificationMaker(seed).make(); }

} // namespace lfc::test
