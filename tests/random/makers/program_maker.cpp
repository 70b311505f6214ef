#include "tests/random/makers/program_maker.h"

#include <algorithm>

#include <fmt/format.h>

namespace lfc::test {

void ProgramMaker::addRelation() {
  Relation relation{.isRecursive = dice_.percent(onlyChecks_ ? 90 : 60)};
  for (size_t count = onlyChecks_ ? 1 : dice_.between(1, 3); count > 0; --count)
    relation.indices.push_back({dice_.percent(higherOrder_) ? Sort::Function : Sort::Term,
                                relation.indices.empty() || dice_.percent(30)});
  if (relation.isRecursive)
    relation.indices.push_back({Sort::Fuel, true});
  if (!onlyChecks_)
    dice_.shuffle(relation.indices);
  relations_.push_back(relation);
}

std::string ProgramMaker::parameterTypes(size_t relation) const {
  constexpr const char *kTypes[] = {"tm", "(tm -> tm)", "fuel", "o"};
  std::string text;
  for (const Index &index : relations_[relation].indices)
    text += fmt::format("{} -> ", kTypes[static_cast<size_t>(index.sort)]);
  return text;
}

size_t ProgramMaker::clauseCount() {
  return dice_.percent(15) ? dice_.between(6, 9) : dice_.between(2, 4);
}

ProgramMaker::Clause ProgramMaker::clause(size_t relation, bool isInTable) {
  variables_.clear();
  const bool recurses = relations_[relation].isRecursive && dice_.percent(isInTable ? 20 : 55);
  const std::string fuel = recurses ? "(more N)" : dice_.percent(75) ? "N" : someFuel(1);
  std::vector<std::string> head(relations_[relation].indices.size());
  fill(head, relation, true, {isInTable ? 15U : 40U, 100 - stray_}, fuel);

  std::vector<std::string> premises;
  size_t count = relation == 0 ? 0 : dice_.below(isInTable ? 2 : 3);
  for (count = std::max<size_t>(count, recurses); count > 0; --count) {
    const bool isRecursiveCall = recurses && dice_.percent(70);
    const size_t callee = isRecursiveCall ? relation : dice_.below(relation);
    premises.push_back(goal(callee, recurses ? "N" : someFuel(2), {70, stray_}, kMostBinders));
  }
  fill(head, relation, false, {50, stray_}, fuel);
  finishHead(relation, head);
  return {atom(relation, head), premises};
}

std::vector<std::string> ProgramMaker::arguments(size_t relation, const std::string &fuel,
                                                 Habit inputs, Habit outputs) {
  std::vector<std::string> args(relations_[relation].indices.size());
  fill(args, relation, true, inputs, fuel);
  fill(args, relation, false, outputs, fuel);
  return args;
}

void ProgramMaker::fill(std::vector<std::string> &args, size_t relation, bool inputs, Habit habit,
                        const std::string &fuel) {
  for (size_t at = 0; at < args.size(); ++at) {
    const Index index = relations_[relation].indices[at];
    if (index.isInput == inputs)
      args[at] = index.sort == Sort::Fuel   ? fuel
                 : index.sort == Sort::Goal ? "G"
                 : index.sort == Sort::Term ? term(habit, 2)
                                            : abstraction(Sort::Term, habit, 2);
  }
}

std::string ProgramMaker::atom(size_t relation, const std::vector<std::string> &args) {
  std::string text = fmt::format("p{}", relation);
  for (const std::string &arg : args)
    text += ' ' + arg;
  return text;
}

std::string ProgramMaker::someFuel(size_t most) {
  std::string text = "none";
  for (size_t count = dice_.between(most / 2, most); count > 0; --count)
    text = fmt::format("(more {})", text);
  return text;
}

std::string ProgramMaker::term(Habit habit, size_t depth) {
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

  const Habit inner = {habit.variable == 0 ? 0 : std::max<size_t>(habit.variable, 75), habit.fresh};
  if (dice_.percent(higherOrder_))
    return dice_.percent(85) ? "(lam " + abstraction(Sort::Term, inner, depth - 1) + ')'
                             : "(mu " + abstraction(Sort::Function, inner, depth) + ')';
  if (habit.variable > 0 && dice_.percent(6))
    return rareTerm();
  const std::string first = term(inner, depth - 1);
  return dice_.percent(50) ? fmt::format("(f {})", first)
                           : fmt::format("(g {} {})", first, term(inner, depth - 1));
}

std::string ProgramMaker::abstraction(Sort sort, Habit habit, size_t depth) {
  const std::string name = bind(sort);
  const std::string body = term(habit, depth);
  parameters_.pop_back();
  return lambda(name, body);
}

std::string ProgramMaker::bind(Sort sort) {
  parameters_.push_back({fmt::format("x{}", ++names_), sort});
  return parameters_.back().name;
}

std::string ProgramMaker::variable(Habit habit) {
  std::vector<Parameter> available = parameters_;
  if (dice_.percent(20))
    dice_.shuffle(available);
  for (size_t tries = 0; tries < 3 && !variables_.empty() && !dice_.percent(habit.fresh); ++tries)
    if (std::string text = applyVariable(dice_.pick(variables_), available); !text.empty())
      return text;
  if (onlyChecks_ && habit.fresh == 0)
    return "a";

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

std::string ProgramMaker::applyVariable(const LogicVariable &variable,
                                        std::vector<Parameter> available) {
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

} // namespace lfc::test
