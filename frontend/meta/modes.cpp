#include "frontend/meta/modes.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/meta/mode_hints.h"
#include "frontend/meta/strictness.h"

namespace lfc::meta {
namespace {

/// What is known of the value of a variable. Each says more than the one before it.
enum class Status : uint8_t { Free, Touched, Ground, Unique };

class ModeChecker {
public:
  ModeChecker(ModeCheck check, Context &context)
      : check_(check), context_(context), variables_(context.variables),
        modes_(check == ModeCheck::Uniqueness ? &Facts::uniqueMode : &Facts::mode),
        statuses_(variables_.size()) {
    for (uint32_t number = 0; number < variables_.size(); ++number)
      statuses_[number] =
          variables_[number].sort == Variable::Sort::Parameter ? Status::Unique : Status::Free;
  }

  bool isWell() const { return isWell_; }

  void checkRule(const Rule &rule) {
    const Mode *mode = modeOf(rule.head);
    if (!mode)
      return;
    for (const auto &[argument, term] : llvm::zip(*mode, rule.head.args()))
      if (isInput(argument))
        learn(term, Status::Unique);
    for (size_t solved = 0; solved < rule.premises.size(); ++solved)
      checkGoal(rule, solved);
    demand({rule, rule.premises.size(), rule.head}, *mode, isOutput);
  }

private:
  /// An atom of a rule, when so many premises have been solved.
  struct Site {
    const Rule &rule;
    size_t solved;
    const Atom &atom;
  };

  const Mode *modeOf(const Atom &atom) {
    const Mode *mode = (context_[atom.family()].*modes_).get();
    if (!mode) {
      isWell_ = false;
      context_.reportLack(atom.span, atom.family(),
                          check_ == ModeCheck::Uniqueness ? "%unique" : "%mode");
    }
    return mode;
  }

  void checkGoal(const Rule &rule, size_t solved) {
    const Goal &goal = rule.premises[solved];
    for (const Hypothesis &hypothesis : goal.hypotheses)
      if (hypothesis.isAssumption) {
        const std::vector<Status> outside = statuses_; // it may never be used
        checkRule(hypothesis.rule);
        statuses_ = outside;
      }
    const Mode *mode = modeOf(goal.atom);
    if (!mode)
      return pretendKnown(goal.atom.term);
    const Status inputs = demand({rule, solved, goal.atom}, *mode, isInput);
    if (check_ == ModeCheck::Freeness)
      demandFreeOutputs(goal.atom, *mode);
    for (const auto &[argument, term] : llvm::zip(*mode, goal.atom.args()))
      if (isOutput(argument))
        learn(term, argument.polarity == Polarity::UniqueOutput ? inputs : Status::Ground);
  }

  void learn(const Term *term, Status status) {
    forEachOccurrence(term, variables_, [&](uint32_t number, bool isStrict) {
      statuses_[number] = isStrict ? status : std::max(statuses_[number], Status::Touched);
    });
  }

  /// So that one mistake gets one message.
  void pretendKnown(const Term *term) {
    forEachOccurrence(term, variables_,
                      [&](uint32_t number, bool) { statuses_[number] = Status::Unique; });
  }

  /// A variable at fault. One with a name is easier to find than one without, and so is one in an
  /// explicit argument, which comes later.
  struct Culprit {
    std::optional<uint32_t> number;
    size_t position = 0;
  };

  void blame(Culprit &culprit, uint32_t number, size_t position, const Atom &atom) const {
    const auto rank = [&](uint32_t each, size_t at) {
      return std::pair(variables_[each].name != Name::None,
                       at >= context_.signature[atom.family()].implicitCount);
    };
    if (!culprit.number || rank(number, position) > rank(*culprit.number, culprit.position))
      culprit = {number, position};
  }

  /// Demands that the arguments that pass `test` are ground, and returns what is known of them all.
  Status demand(const Site &site, const Mode &mode,
                bool (*test)(const lf::ModePattern::Argument &)) {
    Status least = Status::Unique;
    Culprit culprit;
    for (size_t position = 0; position < mode.size(); ++position) {
      if (!test(mode[position]))
        continue;
      const Status needed =
          mode[position].polarity == Polarity::UniqueOutput ? Status::Unique : Status::Ground;
      forEachFree(site.atom.args()[position], variables_.budget, [&](const Term *variable) {
        const uint32_t number = variable->number();
        least = std::min(least, statuses_[number]);
        if (statuses_[number] < needed)
          blame(culprit, number, position, site.atom);
      });
    }
    if (!culprit.number)
      return least;
    reportUnknown(site, mode, *culprit.number, culprit.position);
    for (const auto &[argument, term] : llvm::zip(mode, site.atom.args()))
      if (test(argument))
        pretendKnown(term);
    return Status::Unique;
  }

  void demandFreeOutputs(const Atom &atom, const Mode &mode) {
    Culprit culprit;
    const Term *binder = context_.signature[atom.family()].type;
    for (size_t position = 0; position < mode.size(); ++position, binder = binder->body()) {
      if (!isOutput(mode[position]))
        continue;
      const Term *type = nullptr;
      forEachOccurrence(atom.args()[position], variables_, [&](uint32_t number, bool) {
        if (statuses_[number] == Status::Free)
          return;
        if (!type)
          type = variables_.reducer.instantiate(binder->domain(), atom.args().take_front(position));
        if (occurrenceIn(type, number, variables_) != Occurrence::Strict)
          blame(culprit, number, position, atom);
      });
    }
    if (!culprit.number)
      return;
    Describer describe(context_);
    report(atom, *culprit.number,
           fmt::format(
               "{} has a value already, so it may not match {}\n  use a new variable, and a "
               "lemma that shows the two to be equal",
               subject(*culprit.number, describe), object(atom, mode, culprit.position, describe)));
  }

  void reportUnknown(const Site &site, const Mode &mode, uint32_t number, size_t position) {
    Describer describe(context_);
    const bool isGround = statuses_[number] >= Status::Ground;
    const std::string variable = subject(number, describe);
    const std::string argument = object(site.atom, mode, position, describe);
    report(site.atom, number,
           fmt::format(
               "{} {} in {}\n  {}", variable,
               isGround ? "may have several values" : "is not ground", argument,
               isGround
                   ? "it comes from an output that is not marked -1, or from a premise "
                     "whose inputs may have several values"
                   : whyNotGround(number, site.rule, site.solved, modes_, describe, context_)));
  }

  std::string subject(uint32_t number, Describer &describe) const {
    const std::string name = describe(variables_.store.free(number));
    return variables_[number].name != Name::None
               ? fmt::format("'{}'", name)
               : fmt::format("the unnamed {} : {}", name, describe(variables_.typeOf(number)));
  }

  /// "the input +E of 'eval'", and what stands there if the text does not show it.
  std::string object(const Atom &atom, const Mode &mode, size_t position,
                     Describer &describe) const {
    const bool isImplicit = position < context_.signature[atom.family()].implicitCount;
    const std::string_view name = context_.signature.text(mode[position].word.name);
    return fmt::format("the {}{} {} of '{}'{}", isImplicit ? "implicit " : "",
                       isInput(mode[position]) ? "input" : "output",
                       name.empty() ? fmt::format("number {}", position + 1) : std::string(name),
                       context_.nameOf(atom.family()),
                       isImplicit ? ", which is " + describe(atom.args()[position]) : "");
  }

  void report(const Atom &atom, uint32_t number, std::string message) {
    isWell_ = false;
    context_.faults.push_back(
        {locate(variables_[number].name, atom.span, context_), std::move(message)});
  }

  ModeCheck check_;
  Context &context_;
  Variables &variables_;
  std::shared_ptr<const Mode> Facts::*modes_;
  std::vector<Status> statuses_; // by variable
  bool isWell_ = true;
};

} // namespace

bool checkModes(const Rule &rule, ModeCheck check, Context &context) {
  ModeChecker checker(check, context);
  checker.checkRule(rule);
  return checker.isWell();
}

} // namespace lfc::meta
