// Comparing constructors is cheap, and unifying two values walks them. So each later occurrence of
// a variable in a head becomes an equation, which runs only when all constructors have matched. So
// does an applied variable.
//
//   pick (push G (free F)) F (push G used).
//   pick (push G (free F)) F' A :- F = F', A = push G used.
//
// The last argument moves whole, since nothing cheap is left to wait for. If a variable occurs
// three times or more, the later occurrences meet each other before they meet the first. Where they
// are outputs that costs nothing, and one occurs check then serves them all:
//
//   append nil L L (append_nil L).
//   append nil L L' A :- A = append_nil L', L' = L.
//
// But a key, which is being looked for, is compared before the last argument is built. A variable
// is taken for one if it is a literal or a polymorphic element, or if it is both a whole argument
// and a part of another, unless that other comes last but one: that is mostly an output.
//
// Outside the pattern fragment, the order of equations decides which of them wait. So this is no
// pass: it fixes the order for every level, and the passes keep it.
#include <map>
#include <utility>

#include <fmt/format.h>

#include "ir/prepare/prepare.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

class Linearizer {
public:
  Linearizer(Unit &unit, Rule &rule) : unit_(unit), rule_(rule) {}

  void run() {
    Clause &clause = rule_.clause;
    std::vector<const Term *> args = clause.head->args().vec();
    if (args.empty())
      return;
    ArgumentTypes types(unit_.signature, clause.predicate());
    for (size_t i = 0; i + 1 < args.size(); ++i)
      args[i] = mapFields(args[i], types.next(), [&](const Term *field, const Term *type) {
        const Place place = field == args[i]      ? Place::Argument
                            : i + 2 < args.size() ? Place::Field
                                                  : Place::FieldOfOutput;
        return linearize(field, type, place);
      });
    addEquations(args.back());
    llvm::append_range(equations_, flexible_);
    if (equations_.empty())
      return;
    if (unit_.explain)
      rule_.remarks.push_back(
          fmt::format("{} equation(s) wait until the head has matched", equations_.size()));
    clause.head = unit_.redirect(clause.head, clause.predicate(), args);
    equations_.push_back(std::move(clause.body));
    clause.body = Goal::all(std::move(equations_));
  }

private:
  enum class Place : uint8_t { Argument, Field, FieldOfOutput };

  struct Repetition {
    std::vector<const Term *> copies;
    size_t count = 0; // of the later occurrences, in the last argument too
    Place first{};
    bool isKey = false;

    bool isChained() const { return count > 1 && !isKey; }
  };

  using FieldMap = llvm::function_ref<const Term *(const Term *field, const Term *type)>;

  /// Replaces the variables, applied or not, that only constructors enclose.
  const Term *mapFields(const Term *pattern, const Term *type, FieldMap replace) {
    if (pattern->head()->is(Term::Tag::Var))
      return replace(pattern, type);
    if (!pattern->hasVariables || pattern->treeSize > kMaxRepeatedPattern ||
        !isStructure(unit_.signature, pattern))
      return pattern;
    std::vector<const Term *> args;
    ArgumentTypes types(unit_.signature, pattern->head()->constant(), type);
    for (const Term *arg : pattern->args())
      args.push_back(mapFields(arg, types.next(), replace));
    return pattern->args() == Terms(args) ? pattern : unit_.terms().apply(pattern->head(), args);
  }

  static bool isTypeOfKeys(const Term *type) {
    if (!isBase(type))
      return type != nullptr && type->is(Term::Tag::Var);
    return type->kind() == pervasive::kInt || type->kind() == pervasive::kString;
  }

  const Term *linearize(const Term *variable, const Term *type, Place place) {
    if (variable->is(Term::Tag::App))
      return flexible_.emplace_back(Goal::unify(unit_.quantify(rule_, rule_.clause, "A"), variable))
          .term;
    const auto [entry, isFirst] = repetitions_.try_emplace(variable->variable());
    Repetition &repetition = entry->second;
    if (isFirst) {
      repetition.first = place;
      return variable;
    }
    ++repetition.count;
    repetition.isKey |=
        isTypeOfKeys(type) || (place != repetition.first && place != Place::FieldOfOutput);
    return repetition.copies.emplace_back(copyOf(variable));
  }

  void addEquations(const Term *&last) {
    last = withCopies(last);
    std::vector<Goal> links;
    std::vector<Goal> anchors;
    for (const auto &[id, repetition] : repetitions_) {
      const std::vector<const Term *> &copies = repetition.copies;
      const Term *first = unit_.terms().variable(id);
      if (!repetition.isChained()) {
        for (const Term *copy : copies)
          equations_.push_back(Goal::unify(copy, first));
      } else if (!copies.empty()) {
        for (size_t i = copies.size(); i-- > 1;)
          links.push_back(Goal::unify(copies[i], copies[i - 1]));
        anchors.push_back(Goal::unify(copies[0], first));
      }
    }
    const bool waits = last->is(Term::Tag::Var)
                           ? !equations_.empty() && repetitionOf(last) != nullptr
                           : !equations_.empty() || !anchors.empty();
    if (waits && last->hasVariables) {
      const Term *argument = unit_.quantify(rule_, rule_.clause, "A");
      equations_.push_back(Goal::unify(argument, std::exchange(last, argument)));
    }
    llvm::append_range(equations_, links);
    llvm::append_range(equations_, anchors);
  }

  /// The last argument, with copies for the variables that are repeated more than once.
  const Term *withCopies(const Term *last) {
    mapFields(last, nullptr, [&](const Term *variable, const Term *) {
      if (Repetition *repetition = repetitionOf(variable))
        ++repetition->count;
      return variable;
    });
    return mapFields(last, nullptr, [&](const Term *variable, const Term *) {
      Repetition *repetition = repetitionOf(variable);
      if (repetition == nullptr || !repetition->isChained())
        return variable;
      std::vector<const Term *> &copies = repetition->copies;
      return copies.empty() ? copies.emplace_back(copyOf(variable)) : copies.back();
    });
  }

  Repetition *repetitionOf(const Term *field) {
    const auto found =
        field->is(Term::Tag::Var) ? repetitions_.find(field->variable()) : repetitions_.end();
    return found == repetitions_.end() ? nullptr : &found->second;
  }

  const Term *copyOf(const Term *variable) {
    return unit_.quantify(rule_, rule_.clause,
                          rule_.variables[indexOf(variable->variable())].name + "'");
  }

  Unit &unit_;
  Rule &rule_;
  std::map<VarId, Repetition> repetitions_; // of each variable seen so far
  std::vector<Goal> equations_;
  std::vector<Goal> flexible_; // last, when most is known of their variables
};

} // namespace

void linearizeHead(Unit &unit, Rule &rule) { Linearizer(unit, rule).run(); }

} // namespace lfc::ir
