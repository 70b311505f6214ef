#include "frontend/lf/clash.h"

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "frontend/lf/memo.h"

namespace lfc::lf {
namespace {

/// This runs for each candidate of a failed goal, and only to word a message.
constexpr int64_t kMostSteps = 200'000;
constexpr const char *kUnexplained =
    "a variable would have to stand for two functions, or for a parameter that it cannot mention";

class ClashFinder {
public:
  ClashFinder(const Signature &signature, OpenTerms &terms)
      : signature_(signature), terms_(terms), reducer_(signature, store_, budget_) {}

  std::string run(const Term *goal, const Term *rule) {
    std::vector<const Term *> variables;
    for (; rule->is(Term::Tag::Pi); rule = rule->body())
      variables.push_back(rule->isDependent ? newFree(rule->name(), "X") : TermStore::hole());
    const Terms patterns = reducer_.instantiate(rule, variables)->args();

    // What the author has written comes first.
    const size_t implicit = signature_[goal->constant()].implicitCount;
    for (size_t step = 0; step < patterns.size(); ++step) {
      const size_t at = (step + implicit) % patterns.size();
      if (const std::string clash = compare(goal->args()[at], patterns[at]); !clash.empty())
        return at < implicit ? "in an implicit argument, " + clash
                             : fmt::format("in argument {}, {}", at - implicit + 1, clash);
    }
    return kUnexplained;
  }

private:
  const Term *newFree(Name name, std::string_view otherwise) {
    terms_.printer.nameApart(terms_.freeCount,
                             name == Name::None ? otherwise : signature_.text(name));
    return store_.free(terms_.freeCount++);
  }

  bool isFlexible(const Term *term) const {
    return term->is(Term::Tag::Free) && !terms_.parameters.contains(term->number());
  }

  const Term *exposed(const Term *term) {
    for (;;) {
      budget_.spend();
      const auto bound = isFlexible(term) ? values_.find(term->number()) : values_.end();
      if (bound != values_.end())
        term = reducer_.apply(bound->second, term->args());
      else if (term->is(Term::Tag::Def))
        term = reducer_.unfoldHead(term);
      else
        return term;
    }
  }

  std::string quoted(const Term *term) { return '`' + terms_.printer.print(term) + '`'; }

  /// The clash between a part of the goal and one of the conclusion, or nothing.
  std::string compare(const Term *given, const Term *pattern) {
    const Term *left = exposed(given);
    const Term *right = exposed(pattern);
    if (left == right || left->is(Term::Tag::Meta) || right->is(Term::Tag::Meta))
      return "";
    for (const auto &[variable, value] : {std::pair(right, left), std::pair(left, right)})
      if (isFlexible(variable) && variable->args().empty())
        return bind(variable, value);
    if (left->is(Term::Tag::Lam) || right->is(Term::Tag::Lam)) {
      const Term *parameter = newFree(right->is(Term::Tag::Lam) ? right->name() : Name::None, "x");
      terms_.parameters.insert(parameter->number());
      locals_.push_back(parameter->number());
      return compare(reducer_.apply(left, parameter), reducer_.apply(right, parameter));
    }
    if (isFlexible(left) || isFlexible(right))
      return "";

    std::string clash;
    if (left->tag != right->tag || left->payload != right->payload)
      clash =
          fmt::format("{} is not {}", quoted(left), quoted(isFlexible(pattern) ? right : pattern));
    const size_t count = std::min(left->childCount, right->childCount);
    const size_t implicit =
        left->is(Term::Tag::Const) ? signature_[left->constant()].implicitCount : 0;
    for (size_t step = 0; clash.empty() && step < count; ++step)
      clash = compare(left->args()[(step + implicit) % count],
                      right->args()[(step + implicit) % count]);
    if (clash.empty() || !(isFlexible(pattern) || isFlexible(given)))
      return clash;
    return fmt::format("{} would be both {} and {}", quoted(isFlexible(pattern) ? pattern : given),
                       quoted(isFlexible(pattern) ? right : left),
                       quoted(isFlexible(pattern) ? left : right));
  }

  std::string bind(const Term *variable, const Term *value) {
    if (isFlexible(value) && value->number() == variable->number())
      return "";
    Memo seen;
    if (const Term *culprit = findForbidden(variable->number(), value, seen))
      return isFlexible(culprit)
                 ? fmt::format("{} would contain itself, as {}", quoted(variable), quoted(value))
                 : fmt::format("{} would depend on the bound variable {}", quoted(variable),
                               quoted(store_.free(culprit->number())));
    values_[variable->number()] = value;
    return "";
  }

  /// What a variable may not stand for, outside the arguments of any other.
  const Term *findForbidden(uint32_t variable, const Term *term, Memo &seen) {
    if (!term->hasFree || !seen.isFirstVisit(term))
      return nullptr;
    term = exposed(term);
    if (term->is(Term::Tag::Free) &&
        (term->number() == variable || llvm::is_contained(locals_, term->number())))
      return term;
    for (const Term *child : isFlexible(term) ? Terms() : term->children())
      if (const Term *culprit = findForbidden(variable, child, seen))
        return culprit;
    return nullptr;
  }

  const Signature &signature_;
  OpenTerms &terms_;
  TermStore store_;
  Budget budget_{kMostSteps};
  Reducer reducer_;
  std::unordered_map<uint32_t, const Term *> values_; // of logic variables
  std::vector<uint32_t> locals_;                      // the parameters that stand for binders
};

} // namespace

std::string describeClash(const Signature &signature, const Term *goal, const Term *rule,
                          OpenTerms &terms) {
  try {
    return ClashFinder(signature, terms).run(goal, rule);
  } catch (const LimitExceeded &) {
    return "they differ too far down to show";
  }
}

} // namespace lfc::lf
