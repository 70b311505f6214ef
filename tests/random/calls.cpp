#include "tests/random/calls.h"

#include <map>
#include <sstream>

#include <fmt/core.h>

#include "tests/random/dice.h"

namespace lfc::test {
namespace {

/// A simple type, from `parameters` to the kind `result`.
struct SimpleType {
  std::vector<SimpleType> parameters;
  std::string result;

  std::string text() const {
    std::string text;
    for (const SimpleType &parameter : parameters)
      text += '(' + parameter.text() + ") -> ";
    return text + result;
  }
};

struct Symbol {
  std::string name;
  SimpleType type;
};

/// Reads words up to a closing parenthesis or a period.
SimpleType readType(std::istream &words) {
  std::vector<SimpleType> parts;
  for (std::string word; words >> word && word != ")" && word != ".";)
    if (word != "->")
      parts.push_back(word == "(" ? readType(words) : SimpleType{{}, word});
  SimpleType type = parts.back();
  type.parameters.insert(type.parameters.begin(), parts.begin(), parts.end() - 1);
  return type;
}

class CallMaker {
public:
  CallMaker(const std::string &signature, uint32_t seed) : dice_(seed) {
    std::string spaced;
    for (const char c : signature)
      spaced += c == '(' || c == ')' || c == '.' ? fmt::format(" {} ", c) : std::string(1, c);
    std::istringstream lines(spaced);
    for (std::string line, keyword, name; std::getline(lines, line);) {
      std::istringstream words(line);
      if (!(words >> keyword >> name) || keyword != "type")
        continue;
      const Symbol symbol{name, readType(words)};
      if (symbol.type.result != "o")
        constructors_[symbol.type.result].push_back(symbol);
      else if (name[0] == 'p')
        relations_.push_back(symbol);
    }
  }

  std::string make() {
    variables_.clear();
    parameters_.clear();
    sharing_ = dice_.pick<size_t>({10, 50, 90});
    std::string text;
    if (dice_.percent(45))
      for (size_t count = dice_.between(1, 2); count > 0; --count)
        text += fmt::format("pi {}\\ ", bind({{}, "tm"}));
    const Symbol relation = dice_.pick(relations_);
    const bool isPair = dice_.percent(35); // the searches of a pair multiply, so it gets less fuel
    const char *const amounts[] = {"none", "(more none)", "(more (more none))"};
    const char *fuel = amounts[dice_.below(isPair ? 2 : 3)];
    text += '(' + call(relation, fuel);
    if (isPair)
      text += ", " + call(dice_.percent(70) ? relation : dice_.pick(relations_), fuel);
    return text + ").";
  }

private:
  std::string call(const Symbol &relation, const std::string &fuel) {
    std::string text = relation.name;
    const size_t openness = dice_.pick<size_t>({40, 70, 95});
    for (const SimpleType &type : relation.type.parameters)
      text += ' ' + (type.result == "fuel" ? fuel : term(type, openness, 2));
    return text;
  }

  std::string term(const SimpleType &type, size_t openness, size_t depth) {
    const std::vector<Symbol> &constructors = constructors_[type.result];
    if (depth == 0 || constructors.empty() || dice_.percent(openness))
      return variable(type);

    const size_t outer = parameters_.size();
    std::string text = "(";
    for (const SimpleType &parameter : type.parameters)
      text += bind(parameter) + "\\ ";
    Symbol head = dice_.pick(constructors);
    for (const Symbol &parameter : parameters_)
      if (parameter.type.result == type.result && dice_.percent(35))
        head = parameter;
    text += head.name;
    for (const SimpleType &parameter : head.type.parameters)
      text += ' ' + term(parameter, 75, depth - 1);
    parameters_.resize(outer);
    return text + ')';
  }

  /// A variable that is plain, and so older than every parameter, or flexible over some of them.
  std::string variable(SimpleType type) {
    std::string args;
    std::vector<SimpleType> raised;
    for (const Symbol &parameter : dice_.percent(75) ? parameters_ : std::vector<Symbol>()) {
      if (dice_.percent(85)) {
        args += ' ' + parameter.name;
        raised.push_back(parameter.type);
      }
    }
    type.parameters.insert(type.parameters.begin(), raised.begin(), raised.end());
    std::vector<std::string> &known = variables_[type.text()];
    const bool isShared = !known.empty() && dice_.percent(sharing_);
    if (!isShared)
      known.push_back(fmt::format("V{}", ++names_));
    const std::string name = isShared ? dice_.pick(known) : known.back();
    return args.empty() ? name : '(' + name + args + ')';
  }

  std::string bind(const SimpleType &type) {
    parameters_.push_back({fmt::format("x{}", ++names_), type});
    return parameters_.back().name;
  }

  Dice dice_;
  std::vector<Symbol> relations_;
  std::map<std::string, std::vector<Symbol>> constructors_; // by kind

  std::map<std::string, std::vector<std::string>> variables_; // by type
  std::vector<Symbol> parameters_;
  size_t sharing_ = 0;
  size_t names_ = 0;
};

} // namespace

std::vector<std::string> makeCalls(const std::string &signature, uint32_t seed, size_t count) {
  CallMaker maker(signature, seed);
  std::vector<std::string> calls;
  while (calls.size() < count)
    calls.push_back(maker.make());
  return calls;
}

} // namespace lfc::test
