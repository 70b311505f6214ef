// What random LF specifications and random lambda Prolog modules share: relations, clauses, terms.
//
// Clauses mostly pass data from inputs to outputs, as real ones do and as the optimiser hopes. How
// often they stray from that, by repeating a variable or leaving one open, differs between seeds.
// The relations are p0, p1, ... They recurse only on an index of the type `fuel`, so a search ends
// if that one is given.
#pragma once

#include <string>
#include <vector>

#include "tests/random/makers/dice.h"

namespace lfc::test {

class ProgramMaker {
public:
  explicit ProgramMaker(uint32_t seed) : dice_(seed) {}
  virtual ~ProgramMaker() = default;

protected:
  static constexpr size_t kMostBinders = 5; // around one goal

  enum class Sort : uint8_t { Term, Function, Fuel, Goal };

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

  struct Clause {
    std::string head;
    std::vector<std::string> premises;
  };

  /// A goal that ends in `relation`, under at most `depth` binders and assumptions.
  virtual std::string goal(size_t relation, const std::string &fuel, Habit inputs,
                           size_t depth) = 0;
  virtual std::string lambda(const std::string &name, const std::string &body) const = 0;
  /// One that only this language has.
  virtual std::string rareTerm() = 0;
  /// May change a head's arguments, once its premises are made.
  virtual void finishHead(size_t /*relation*/, std::vector<std::string> & /*args*/) {}

  void addRelation();
  /// Each is followed by an arrow.
  std::string parameterTypes(size_t relation) const;
  size_t clauseCount();
  /// A clause in a table of many is more specific, and has fewer premises.
  Clause clause(size_t relation, bool isInTable);

  /// One that is a goal is the variable G.
  std::vector<std::string> arguments(size_t relation, const std::string &fuel, Habit inputs,
                                     Habit outputs);
  static std::string atom(size_t relation, const std::vector<std::string> &args);
  std::string someFuel(size_t most);
  std::string term(Habit habit, size_t depth);
  /// Adds a parameter, which the caller removes.
  std::string bind(Sort sort);

  Dice dice_;
  bool onlyChecks_ = dice_.percent(25); // one input, no output, and much recursion under binders
  size_t stray_ = onlyChecks_ ? 0 : dice_.pick<size_t>({0, 10, 25, 40});
  size_t higherOrder_ = dice_.pick<size_t>({0, 0, 20, 40});
  size_t hypothetical_ = onlyChecks_ ? 60 : dice_.pick<size_t>({0, 15, 40, 70});
  bool hasOnlyPatterns_ = higherOrder_ == 0 || dice_.percent(60);

  std::vector<Relation> relations_{{{{Sort::Term, onlyChecks_ || dice_.percent(50)}}}};
  std::vector<LogicVariable> variables_; // of the present clause
  std::vector<Parameter> parameters_;    // in scope
  size_t names_ = 0;

private:
  /// Makes a relation's inputs, or else its outputs.
  void fill(std::vector<std::string> &args, size_t relation, bool inputs, Habit habit,
            const std::string &fuel);
  std::string abstraction(Sort sort, Habit habit, size_t depth);
  std::string variable(Habit habit);
  /// Applies it to distinct parameters or, outside the pattern fragment, to terms. Empty if there
  /// are too few.
  std::string applyVariable(const LogicVariable &variable, std::vector<Parameter> available);
};

} // namespace lfc::test
