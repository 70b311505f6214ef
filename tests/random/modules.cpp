#include "tests/random/modules.h"

#include <fmt/format.h>

#include "tests/random/program_maker.h"

namespace lfc::test {
namespace {

constexpr const char *kDeclarations = R"(sig spec.
kind fuel type.
kind tm type.
type none fuel.
type more fuel -> fuel.
type a tm.
type b tm.
type c tm.
type f tm -> tm.
type g tm -> tm -> tm.
type lam (tm -> tm) -> tm.
type mu ((tm -> tm) -> tm) -> tm.
type num int -> tm.
type box A -> tm.
type once o -> o.
type run o -> o.
type hook tm -> o.
type same A -> A -> o.
type among A -> list A -> o.
)";

constexpr const char *kLibrary = R"(module spec.
once G :- G, !.
run G :- G.
same X X.
among X (X :: _).
among X (_ :: L) :- among X L.
)";

class ModuleMaker final : ProgramMaker {
public:
  using ProgramMaker::ProgramMaker;

  RandomModule make() {
    for (size_t count = dice_.between(3, 5); count > 0; --count) {
      addRelation();
      std::vector<Index> &indices = relations_.back().indices;
      if (onlyChecks_ || dice_.percent(40))
        indices.push_back({onlyChecks_ ? Sort::Term : Sort::Function, false});
      if (interprets_ && dice_.percent(40))
        indices.insert(indices.begin(), {Sort::Goal, true});
    }

    RandomModule module{kDeclarations, kLibrary, hasOnlyPatterns_};
    for (size_t relation = 0; relation < relations_.size(); ++relation) {
      const bool isLocal = relation + 2 < relations_.size() && dice_.percent(8);
      (isLocal ? module.clauses : module.signature) +=
          fmt::format("type p{} {}o.\n", relation, parameterTypes(relation));
      const size_t count = clauseCount();
      for (size_t number = 0; number < count; ++number) {
        hasGoal_ = takesGoal(relation);
        trace_ = "a";
        module.clauses += withControl(clause(relation, count > 4)) + ".\n";
      }
    }
    return module;
  }

private:
  bool takesGoal(size_t relation) const {
    return relations_[relation].indices[0].sort == Sort::Goal;
  }

  std::string withControl(Clause clause) {
    std::vector<std::string> &goals = clause.premises;
    const auto add = [&](const std::string &goal) {
      goals.insert(goals.begin() + dice_.below(goals.size() + 1), goal);
    };
    if (hasGoal_ && dice_.percent(80))
      add("G");
    if (dice_.percent(control_))
      add("!");
    while (dice_.percent(control_))
      add(builtinGoal());
    return goals.empty() ? clause.head
                         : fmt::format("{} :- {}", clause.head, fmt::join(goals, ", "));
  }

  std::string builtinGoal() {
    const std::string left = term({90, stray_}, 1);
    const std::string right = term({50, stray_}, 2);
    const size_t number = ++names_;
    switch (dice_.below(5)) {
    case 0: return fmt::format("same {} {}", left, right);
    case 1: return fmt::format("among {} [{}, {}]", left, right, term({50, stray_}, 1));
    case 2: return fmt::format("K{0} is {0} mod 2, {1} = num K{0}", number, left);
    case 3: return fmt::format(R"(print "effect {}\n")", number);
    default: return fmt::format("{} = {}", left, right);
    }
  }

  std::string goal(size_t relation, const std::string &fuel, Habit inputs, size_t depth) override {
    if (depth > 0 && dice_.percent(hypothetical_))
      return hypotheticalGoal(relation, fuel, inputs, depth);
    std::string text = call(relation, fuel, inputs);
    if (!dice_.percent(control_))
      return text;
    switch (dice_.below(interprets_ ? 5 : 2)) {
    case 0: return fmt::format("({} ; {})", text, call(0, fuel, inputs));
    case 1: return fmt::format("({}, ! ; {})", text, builtinGoal());
    case 2: return fmt::format("not ({})", text);
    case 3: return fmt::format("once ({})", text);
    default: return fmt::format("(H{0} = ({1}), H{0})", ++names_, text);
    }
  }

  std::string call(size_t relation, const std::string &fuel, Habit inputs) {
    std::vector<std::string> args = arguments(relation, fuel, inputs, {85, 100 - stray_});
    if (takesGoal(relation) && !(hasGoal_ && dice_.percent(50)))
      args[0] = '(' + dice_.pick<std::string>({"true", "!", call(0, fuel, inputs)}) + ')';
    if (isTraced(relation))
      args.back() = addToTrace();
    return atom(relation, args);
  }

  /// The last argument then records the premises, as a proof does in LF.
  bool isTraced(size_t relation) const { return onlyChecks_ && relation > 0; }

  /// Returns the premise's own trace.
  std::string addToTrace() {
    std::string applied = fmt::format("P{}", ++names_);
    std::string binders;
    for (const Parameter &parameter : parameters_) {
      applied += ' ' + parameter.name;
      binders += fmt::format("lam {}\\ ", parameter.name);
    }
    trace_ = fmt::format("(g ({}{}) {})", binders, applied, trace_);
    return '(' + applied + ')';
  }

  void finishHead(size_t relation, std::vector<std::string> &args) override {
    if (isTraced(relation))
      args.back() = trace_;
  }

  std::string hypotheticalGoal(size_t relation, const std::string &fuel, Habit inputs,
                               size_t depth) {
    const bool binds = dice_.percent(depth + 1 >= kMostBinders ? 70 : 100);
    std::string text = binds ? fmt::format("(pi {}\\ ", bind(Sort::Term)) : "(";
    if (assumes_ && (!binds || dice_.percent(depth + 1 >= kMostBinders ? 65 : 25)))
      text += assumption(dice_.below(relation + 1)) + " => ";
    text += goal(relation, fuel, inputs, depth - 1);
    if (binds)
      parameters_.pop_back();
    return text + ')';
  }

  /// Its premise is about an earlier relation, so it adds no recursion.
  std::string assumption(size_t relation) {
    const size_t number = ++names_;
    const std::string local = fmt::format("y{}", number);
    variables_.push_back({local, {}});
    std::vector<std::string> args =
        arguments(relation, fmt::format("n{}", number), {40, stray_}, {60, stray_});
    std::vector<std::string> goals;
    if (takesGoal(relation))
      goals.push_back(args[0] = fmt::format("h{}", number));
    if (relation > 0 && dice_.percent(25))
      goals.push_back(goal(dice_.below(relation), "none", {70, stray_}, 1));
    if (dice_.percent(control_ / 2))
      goals.emplace_back("!");
    std::erase_if(variables_, [&](const LogicVariable &known) { return known.name == local; });
    return fmt::format("(pi y{0}\\ pi n{0}\\ pi h{0}\\ ({1}{2}{3}))", number, atom(relation, args),
                       goals.empty() ? "" : " :- ", fmt::join(goals, ", "));
  }

  std::string lambda(const std::string &name, const std::string &body) const override {
    return fmt::format("({}\\ {})", name, body);
  }

  std::string rareTerm() override {
    return dice_.pick<std::string>({"(num 0)", "(num 1)", "(box a)", "(box 1)", "(box f)"});
  }

  size_t control_ = dice_.pick<size_t>({0, 15, 30, 45});
  bool interprets_ = dice_.percent(50);
  bool assumes_ = dice_.percent(50); // with both, no entry is guarded
  bool hasGoal_ = false;             // whether the present clause's head has G
  std::string trace_;                // of its premises so far
};

} // namespace

RandomModule makeModule(uint32_t seed) { return ModuleMaker(seed).make(); }

} // namespace lfc::test
