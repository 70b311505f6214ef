// Each family takes a number or an expression with binders, and a number, and gives one of the two.
#include "tests/random/makers/functions.h"

#include <array>

#include <fmt/format.h>

#include "tests/random/makers/dice.h"

namespace lfc::test {
namespace {

constexpr size_t kFamilyCount = 3;
constexpr size_t kGoalsPerFamily = 4;

class FunctionMaker {
public:
  explicit FunctionMaker(uint32_t seed) : dice_(seed), areLastMutual_(dice_.percent(30)) {}

  RandomFunctions make() {
    text_ = "nat : type. z : nat. s : nat -> nat.\n"
            "exp : type. num : nat -> exp. app : exp -> exp -> exp. lam : (exp -> exp) -> exp.\n";
    std::string calls;
    for (size_t number = 0; number < kFamilyCount; ++number) {
      declareFamily(number);
      calls += fmt::format(" (f{} _ _ _)", number);
    }
    for (size_t number = 0; number < kFamilyCount; ++number)
      addClauses(number);
    text_ += fmt::format("%block b : block {{x:exp}}{}.\n%worlds (b){}.\n", members_, calls);

    RandomFunctions result{text_, {claimsAbout({0})}};
    if (areLastMutual_)
      result.functions.push_back(claimsAbout({1, 2}));
    else
      result.functions.insert(result.functions.end(), {claimsAbout({1}), claimsAbout({2})});
    return result;
  }

private:
  enum Sort : uint8_t { Nat, Exp };
  struct Family {
    Sort input;
    Sort output;
  };

  static const char *nameOf(Sort sort) { return sort == Nat ? "nat" : "exp"; }
  Sort anySort() { return dice_.percent(50) ? Nat : Exp; }

  void declareFamily(size_t number) {
    const Family family = families_.emplace_back(Family{anySort(), anySort()});
    text_ += fmt::format("f{0} : {1} -> nat -> {2} -> type. %mode f{0} +A +B -C.\n", number,
                         nameOf(family.input), nameOf(family.output));
    if (family.input != Exp || dice_.percent(5))
      return;
    const std::string assumption =
        fmt::format("{{n}} f{} x n {}", number, family.output == Exp ? "x" : "n");
    members_ += fmt::format(" {{u{}: {}}}", number, assumption);
    hypotheses_ += fmt::format("({}) -> ", assumption);
  }

  /// Patterns that cover the sort. Their variables start with `stem`.
  std::vector<std::string> patternsOf(Sort sort, const std::string &stem) {
    if (dice_.percent(20))
      return {stem + (sort == Nat ? "N" : "E")};
    if (sort == Exp)
      return {"(num " + stem + "N)", fmt::format("(app {0}1E {0}2E)", stem), "(lam " + stem + "F)"};
    if (dice_.percent(25))
      return {"z", "(s z)", "(s (s " + stem + "N))"};
    return {"z", "(s " + stem + "N)"};
  }

  /// The last letter of a variable tells its type.
  void learn(const std::string &pattern) {
    for (size_t at = 0; (at = pattern.find_first_of("ABO", at)) != std::string::npos;) {
      const size_t end = pattern.find_first_of("NEF", at);
      (pattern[end] == 'F' ? functions_ : known_[pattern[end] == 'N' ? Nat : Exp])
          .push_back(pattern.substr(at, end + 1 - at));
      at = end;
    }
  }

  std::string termOf(Sort sort, size_t chanceToGrow) {
    if (!dice_.percent(chanceToGrow) && !known_[sort].empty())
      return dice_.pick(known_[sort]);
    if (sort == Nat)
      return known_[Nat].empty() || dice_.percent(30) ? "z" : "(s " + termOf(Nat, 0) + ')';
    if (!functions_.empty() && dice_.percent(70)) {
      const std::string function = dice_.pick(functions_);
      return dice_.percent(80) ? "(lam " + function + ')' : '(' + function + " (num z))";
    }
    if (known_[Exp].empty() || dice_.percent(40))
      return "(num " + termOf(Nat, 20) + ')';
    const std::string left = termOf(Exp, 0);
    return fmt::format("(app {} {})", left, termOf(Exp, 0));
  }

  std::string outputOf(Sort sort, bool isUnderBinder, size_t position) {
    const std::string stem = fmt::format("O{}", position);
    if (dice_.percent(3))
      return termOf(sort, 0);
    if (dice_.percent(3))
      return (sort == Nat ? "(s " : "(num ") + stem + "N)";
    if (sort == Exp && isUnderBinder && dice_.percent(90))
      return '(' + stem + "F x)";
    return stem + (sort == Nat ? "N" : "E");
  }

  std::string premise(size_t caller, const std::array<std::string, 2> &inputs, size_t position) {
    const bool isOfPair = areLastMutual_ && caller > 0;
    const size_t callee =
        dice_.percent(50) ? caller : dice_.below(isOfPair ? kFamilyCount : caller + 1);
    const Family family = families_[callee];
    const bool isUnderBinder = family.input == Exp && !functions_.empty() && dice_.percent(85);
    const bool keepsInput = family.input == families_[caller].input && dice_.percent(12);
    const std::string first = isUnderBinder ? '(' + dice_.pick(functions_) + " x)"
                              : keepsInput  ? inputs[0]
                                            : termOf(family.input, 4);
    const std::string second = dice_.percent(30) ? inputs[1] : termOf(Nat, 15);
    const std::string output = outputOf(family.output, isUnderBinder, position);
    learn(output);
    return fmt::format(" <- ({}f{} {} {} {})", isUnderBinder ? "{x:exp} " + hypotheses_ : "",
                       callee, first, second, output);
  }

  void addClauses(size_t number) {
    for (const std::string &first : patternsOf(families_[number].input, "A"))
      for (const std::string &second :
           dice_.percent(25) ? patternsOf(Nat, "B") : std::vector<std::string>{"BN"}) {
        known_ = {};
        functions_.clear();
        learn(first + second);
        std::string premises;
        const bool hasParts = first.find_first_of("NEF") != std::string::npos && first[0] == '(';
        for (size_t left = hasParts ? dice_.below(3) : dice_.below(8) / 7; left > 0; --left)
          premises += premise(number, {first, second}, left);
        const std::string output = dice_.percent(1) ? "Open" : termOf(families_[number].output, 30);
        if (!dice_.percent(3))
          text_ += fmt::format("- : f{} {} {} {}{}.\n", number, first, second, output, premises);
      }
  }

  std::string groundTerm(Sort sort, size_t depth, size_t binders) {
    if (sort == Nat)
      return depth == 0 || dice_.percent(30) ? "z" : "(s " + groundTerm(Nat, depth - 1, 0) + ')';
    if (depth == 0 || dice_.percent(15))
      return binders > 0 && dice_.percent(70) ? fmt::format("x{}", dice_.below(binders))
                                              : "(num " + groundTerm(Nat, 2, 0) + ')';
    if (dice_.percent(50))
      return fmt::format("(lam [x{}] {})", binders, groundTerm(Exp, depth - 1, binders + 1));
    const std::string left = groundTerm(Exp, depth - 1, binders);
    return fmt::format("(app {} {})", left, groundTerm(Exp, depth - 1, binders));
  }

  RandomFunction claimsAbout(const std::vector<size_t> &group) {
    RandomFunction claims;
    std::string calls;
    std::array<std::string, 3> names;
    for (const size_t number : group) {
      calls += fmt::format(" (f{0} A{0} B{0} C{0})", number);
      for (size_t position = 0; position < names.size(); ++position)
        names[position] += fmt::format(" {}{}", "ABC"[position], number);
      for (size_t left = kGoalsPerFamily; left > 0; --left) {
        const std::string first =
            groundTerm(families_[number].input, families_[number].input == Nat ? 3 : 2, 0);
        claims.goals.push_back(fmt::format("f{} {} {} Out", number, first, groundTerm(Nat, 2, 0)));
      }
    }
    const auto &[first, second, output] = names;
    for (const char *relation : {"<=", "<"})
      for (const std::string &input : {second, first})
        claims.reductions.push_back(
            fmt::format("%reduces ({}) {} ({}){}.", output, relation, input, calls));
    for (const char *order :
         {"({0})", "({1})", "[({0}) ({1})]", "{{({0}) ({1})}}", "{{({1}) ({0})}}"})
      claims.totalities.push_back(
          fmt::format("%total {}{}.", fmt::format(fmt::runtime(order), first, second), calls));
    return claims;
  }

  Dice dice_;
  bool areLastMutual_;
  std::vector<Family> families_;
  std::string text_;
  std::string members_;    // of the block, after its variable
  std::string hypotheses_; // the same in a premise
  // The variables of the present clause that have values.
  std::array<std::vector<std::string>, 2> known_;
  std::vector<std::string> functions_;
};

} // namespace

RandomFunctions makeFunctions(uint32_t seed) { return FunctionMaker(seed).make(); }

} // namespace lfc::test
