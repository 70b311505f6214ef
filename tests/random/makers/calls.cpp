#include "tests/random/makers/calls.h"

#include <map>
#include <sstream>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tests/random/makers/dice.h"

namespace lfc::test {
namespace {

/// A simple type, from `parameters` to the kind `result`.
struct SimpleType {
  std::vector<SimpleType> parameters;
  std::string result;

  bool operator==(const SimpleType &) const = default;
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
      else if (name == "once" || name == "run")
        wrappers_.push_back(name);
    }
  }

  Call make() {
    call_ = {};
    variables_.clear();
    parameters_.clear();
    before_.clear();
    after_ = {"Yes = a"}; // a query without variables shows nothing
    sharing_ = dice_.pick<size_t>({10, 50, 90});
    disguise_ = dice_.pick<size_t>({0, 15, 40});
    mayWait_ = dice_.percent(40);

    std::string binders;
    if (dice_.percent(35))
      for (size_t count = dice_.between(1, 2); count > 0; --count)
        binders += fmt::format("pi {}\\ ", bind({{}, "tm"}));
    std::string text = goals();
    if (dice_.percent(10))
      text = fmt::format("({} => {})", assumption(), text);
    for (size_t count = mayWait_ ? dice_.between(0, 2) : 0; count > 0; --count)
      addWaitingEquation();
    before_.push_back(text);
    call_.text =
        fmt::format("{}({}, {}).", binders, fmt::join(before_, ", "), fmt::join(after_, ", "));
    return call_;
  }

private:
  std::string goals() {
    const Symbol relation = dice_.pick(relations_);
    const bool isPair = dice_.percent(30); // the searches of a pair multiply, so it gets less fuel
    const char *const amounts[] = {"none", "(more none)", "(more (more none))"};
    const char *fuel = amounts[dice_.below(isPair ? 2 : 3)];
    std::string text = withControl(call(relation, fuel));
    if (!isPair)
      return text;
    const std::string second = call(dice_.percent(70) ? relation : dice_.pick(relations_), fuel);
    return fmt::format("({} {} {})", text, dice_.percent(85) ? ',' : ';', withControl(second));
  }

  std::string withControl(const std::string &goal) {
    if (dice_.percent(70))
      return goal;
    if (dice_.percent(30))
      return fmt::format("({}, !)", goal);
    if (dice_.percent(30))
      return fmt::format("(sigma h\\ h = ({}), h)", goal);
    return fmt::format("{} ({})", dice_.pick(wrappers_), goal);
  }

  /// A fact, or a way from a goal that a module is passed to the query's variables.
  std::string assumption() {
    call_.assumes = true;
    if (hasHook() && dice_.percent(60))
      return fmt::format("hook {}", knownTerm());
    return call(dice_.pick(relations_), "none");
  }

  bool hasHook() const { return wrappers_.size() > 1; }

  /// It is about a variable of the calls: that is its head, or an argument of its head.
  void addWaitingEquation() {
    call_.hasOnlyPatterns = false;
    const auto [name, type] = dice_.percent(70) ? last_ : dice_.pick(variables_);
    std::string flexible = name;
    for (const SimpleType &parameter : type.parameters)
      flexible += ' ' + term(parameter, 0, 1);
    const SimpleType result{{}, type.result};
    if (type.parameters.empty() || dice_.percent(15))
      flexible = stuck(result, '(' + flexible + ')');
    before_.push_back(fmt::format("{} = {}", flexible, term(result, 10, dice_.between(1, 2))));
  }

  /// Applies a variable to a term. The variable gets a value in the calls, after them, or never.
  std::string stuck(const SimpleType &type, const std::string &argument) {
    call_.hasOnlyPatterns = false;
    const size_t known = variables_.size();
    const std::string head = variableOf({{type}, type.result});
    if (variables_.size() > known && dice_.percent(70)) {
      const std::vector<Symbol> scope = std::exchange(parameters_, {});
      const std::string value = term(type, 10, 1);
      after_.push_back(fmt::format("({0} = (y\\ y) ; {0} = (y\\ {1}))", head, value));
      parameters_ = scope;
    }
    return fmt::format("({} {})", head, argument);
  }

  /// The optimiser hopes that the last argument is a new variable, so it often is one, or nearly.
  std::string call(const Symbol &relation, const std::string &fuel) {
    const SimpleType &lastType = relation.type.parameters.back();
    const bool endsInVariable = lastType.result != "fuel" && dice_.percent(50);
    last_ = {fmt::format("V{}", ++names_), lastType};

    std::string text = relation.name;
    const size_t openness = dice_.pick<size_t>({40, 70, 95});
    for (const SimpleType &type : relation.type.parameters) {
      if (&type == &lastType && endsInVariable)
        text += ' ' + (dice_.percent(35) ? etaExpanded(last_.name, type) : last_.name);
      else if (type.result == "o")
        text += ' ' + passedGoal();
      else
        text += ' ' + (type.result == "fuel" ? fuel : term(type, openness, 2));
    }
    if (endsInVariable)
      after_.push_back(fmt::format("Copy{0} = {0}", last_.name)); // a cyclic term shows only so
    variables_.push_back(last_);
    return text;
  }

  std::string passedGoal() {
    const std::string known = knownTerm();
    return '(' +
           dice_.pick<std::string>({"true", "!", "hook " + term({{}, "tm"}, 20, 1), "hook a ; true",
                                    known + " = " + term({{}, "tm"}, 20, 1)}) +
           ')';
  }

  std::string knownTerm() {
    const size_t sharing = std::exchange(sharing_, 100);
    std::string text = variable({{}, "tm"});
    sharing_ = sharing;
    return text;
  }

  std::string term(const SimpleType &type, size_t openness, size_t depth) {
    if (depth > 0 && mayWait_ && type.parameters.empty() && dice_.percent(disguise_ / 2))
      return stuck(type, term(type, 30, 1));
    std::string text = plainTerm(type, openness, depth);
    if (!dice_.percent(disguise_))
      return text;
    return type.parameters.empty() || dice_.percent(25) ? inRedex(text) : etaExpanded(text, type);
  }

  /// The reader would reduce a redex that was written out. It discards the last argument.
  std::string inRedex(const std::string &text) {
    const std::string function = fmt::format("K{}", ++names_);
    before_.insert(before_.begin(), function + R"( = (y\ z\ y))");
    return fmt::format("({} {} {})", function, text, last_.name);
  }

  std::string etaExpanded(std::string text, const SimpleType &type) {
    std::string binders;
    for (size_t count = type.parameters.size(); count > 0; --count) {
      binders += fmt::format("x{}\\ ", ++names_);
      text += fmt::format(" x{}", names_);
    }
    return '(' + binders + text + ')';
  }

  std::string plainTerm(const SimpleType &type, size_t openness, size_t depth) {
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
    const std::string name = variableOf(type);
    return args.empty() ? name : '(' + name + args + ')';
  }

  std::string variableOf(const SimpleType &type) {
    std::vector<std::string> known;
    for (const Symbol &each : variables_)
      if (each.type == type)
        known.push_back(each.name);
    if (!known.empty() && dice_.percent(sharing_))
      return dice_.pick(known);
    variables_.push_back({fmt::format("V{}", ++names_), type});
    return variables_.back().name;
  }

  std::string bind(const SimpleType &type) {
    parameters_.push_back({fmt::format("x{}", ++names_), type});
    return parameters_.back().name;
  }

  Dice dice_;
  std::vector<Symbol> relations_;
  std::vector<std::string> wrappers_{"not"};                // predicates of one goal
  std::map<std::string, std::vector<Symbol>> constructors_; // by kind

  // Of the present call.
  Call call_;
  std::vector<std::string> before_;
  std::vector<std::string> after_;
  std::vector<Symbol> variables_;
  std::vector<Symbol> parameters_;
  Symbol last_; // the variable that may be the last argument
  size_t sharing_ = 0;
  size_t disguise_ = 0; // the chance that a term is not in normal form
  bool mayWait_ = false;
  size_t names_ = 0;
};

} // namespace

std::vector<Call> makeCalls(const std::string &signature, uint32_t seed, size_t count) {
  CallMaker maker(signature, seed);
  std::vector<Call> calls;
  while (calls.size() < count)
    calls.push_back(maker.make());
  return calls;
}

} // namespace lfc::test
