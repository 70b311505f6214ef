#include "tests/random/makers/modules.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tests/random/makers/program_maker.h"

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
type find A -> list A -> o.
type tag A -> tm -> o.
type rank tm -> int -> o.
type each (A -> o) -> list A -> o.
type keep (A -> o) -> list A -> list A -> o.
type map (A -> B -> o) -> list A -> list B -> o.
type unless o -> (tm -> o) -> tm -> o.
type less int -> int -> o.
type sum int -> int -> int -> o.
type order int -> list int -> tm -> o.
)";

constexpr const char *kLibrary = R"(module spec.
once G :- G, !.
run G :- G.
same X X.
among X (X :: _).
among X (_ :: L) :- among X L.
find X (X :: _) :- !.
find X (_ :: L) :- find X L.
tag (_ : int) a.
tag (X : tm) (f X) :- !.
tag (X :: _) (g T T) :- tag X T.
tag (F : tm -> tm) (lam F).
tag _ c.
rank a 0 :- !.
rank (f _) 1 :- !.
rank _ 2.
less X Y :- X < Y.
sum X Y Z :- K is X + Y, Z is K mod 3.
each _ nil.
each P (X :: L) :- P X, each P L.
keep _ nil nil.
keep P (X :: L) (X :: K) :- P X, !, keep P L K.
keep P (_ :: L) K :- keep P L K.
map _ nil nil.
map P (X :: L) (Y :: K) :- P X Y, map P L K.
unless G P X :- not G, P X.
unless G P X :- G, each (y\ P (f y)) [X].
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
    for (size_t count = dice_.between(2, 5); count > 0; --count)
      module.clauses += guardedClause() + ".\n";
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

  /// A clause of `order`, which is only called with numbers.
  std::string guardedClause() {
    const auto oneOf = [&](const std::vector<std::string> &texts) { return dice_.pick(texts); };
    const std::string result = oneOf({"a", "b", "(num N)", "(f R)", "R", "(g R R)"});
    if (dice_.percent(15))
      return fmt::format("order N nil {}", result);
    const std::string list =
        dice_.percent(85) ? "(M :: L)" : oneOf({"(M :: 1 :: L)", "[M, N | L]"});
    const std::string comparison = oneOf({"<", ">", "=<", ">="});
    const auto [left, right] = dice_.pick<std::pair<std::string, std::string>>(
        {{"N", "M"}, {"N", "M"}, {"N", "M"}, {"M", "N"}, {"N + 1", "M"}});
    const std::string cut = dice_.percent(25) ? ", !" : "";
    const std::string rest = oneOf({"", "", ", order N L R", ", K is N + M, order K L R",
                                    R"(, print "effect of order\n")", ", 0 is M mod 2",
                                    ", less 0 M", ", sum N M K, order K L R"});
    return fmt::format("order N {} {} :- {} {} {}{}{}", list, result, left, comparison, right, cut,
                       rest);
  }

  std::string builtinGoal() {
    const std::string left = term({90, stray_}, 1);
    const std::string right = term({50, stray_}, 2);
    const std::string list = fmt::format("[{}, {}]", right, term({50, stray_}, 1));
    const size_t number = ++names_;
    switch (dice_.below(interprets_ ? 14 : 10)) {
    case 0: return fmt::format("same {} {}", left, right);
    case 1: return fmt::format("among {} {}", left, list);
    case 2: return fmt::format("K{0} is {0} mod 2, {1} = num K{0}", number, left);
    case 3: return fmt::format(R"(print "effect {}\n")", number);
    case 4:
      return fmt::format("{} {} {}", dice_.percent(50) ? "find" : "among", partlyKnown(), list);
    case 5:
      return fmt::format("tag {} {}", dice_.pick<std::string>({right, list, "1", "[f]", "_"}),
                         left);
    case 6:
    case 7:
      return fmt::format("rank {1} K{0}, order K{0} [{2}, K{0}, 1] {3}", number, right,
                         dice_.below(3), left);
    case 8:
    case 9: return fmt::format("{} = {}", left, right);
    case 10: return fmt::format("not ({})", goalAbout(left));
    case 11: return fmt::format("unless ({}) {} {}", goalAbout(left), predicate(), right);
    case 12:
      return dice_.percent(50) ? fmt::format("each {} {}", predicate(), list)
                               : fmt::format("keep {} {} ({} :: _)", predicate(), list, left);
    default:
      return fmt::format("map (v\\ w\\ w = g v {}, {}) {} [{}, _]", term({70, stray_}, 0),
                         goalAbout("v"), list, left);
    }
  }

  /// A structure to look for, as in a table or a puzzle.
  std::string partlyKnown() {
    const auto field = [&] { return dice_.percent(30) ? "_" : term({50, 70}, 1); };
    const std::string first = field();
    return fmt::format("(g {} {})", first, field());
  }

  std::string predicate() {
    return dice_.percent(30) ? fmt::format("(same {})", term({70, stray_}, 1))
                             : fmt::format("(v\\ {})", goalAbout("v"));
  }

  /// A goal to pass as a term.
  std::string goalAbout(const std::string &subject) {
    const std::string other = term({70, stray_}, 2);
    switch (dice_.below(9)) {
    case 0: return fmt::format("among {} [a, {}], !", subject, other);
    case 1: return fmt::format("({0} = a ; {0} = {1})", subject, other);
    case 2: return fmt::format("(sigma s\\ {} = f s, not (s = {}))", subject, other);
    case 3: return fmt::format("(sigma s\\ rank {} s, less 0 s)", subject);
    case 4: return fmt::format("each (same {}) [{}]", subject, other);
    case 5: return fmt::format("{}, same {} {}", hasGoal_ ? "G" : "true", subject, other);
    case 6: return fmt::format("(pi s\\ tag s {})", subject);
    default: return fmt::format("{} = {}", subject, other);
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
