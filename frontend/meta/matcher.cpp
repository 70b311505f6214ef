// The pattern is never instantiated. Its heads are compared first, which settles most cases, and
// its variables get their values only if those agree.
#include "frontend/meta/matcher.h"

namespace lfc::meta {

Matcher::Outcome Matcher::match(const Term *goal, const Pattern &pattern,
                                std::vector<uint32_t> &candidates) {
  const size_t earlier = candidates.size();
  candidates_ = &candidates;
  equations_.clear();
  for (const uint32_t position : positions_)
    if (!compare(goal->args()[position], pattern.atom->args()[position], pattern.depth)) {
      candidates.resize(earlier);
      return Outcome::Clashes;
    }
  if (candidates.size() > earlier)
    return Outcome::Differs;
  candidates_ = nullptr;
  values_.assign(pattern.variableCount, nullptr);
  return pattern.isAtFault || solveEquations() ? Outcome::Matches : Outcome::Differs;
}

bool Matcher::compare(const Term *goal, const Term *pattern, uint32_t depth) {
  variables_.budget.spend();
  if (pattern->is(Tag::Bound) && pattern->index() >= depth) {
    equations_.push_back({goal, pattern, depth});
    return true;
  }
  if (goal == pattern)
    return true;
  if (haveSameHead(goal, pattern)) {
    for (size_t i = 0; i < goal->childCount; ++i)
      if (!compare(goal->childArray[i], pattern->childArray[i], depth + goal->isBinder()))
        return false;
    return true;
  }
  if (unfoldNewer(goal, pattern, variables_.reducer))
    return compare(goal, pattern, depth);
  if (!candidates_ || !variables_.isUnknown(goal))
    return false;
  candidates_->push_back(goal->number());
  return true;
}

/// An equation whose variable is not applied to distinct local ones waits for another to solve it.
bool Matcher::solveEquations() {
  for (bool hasProgressed = true; hasProgressed && !equations_.empty();
       std::swap(equations_, waiting_)) {
    hasProgressed = false;
    waiting_.clear();
    // NOLINTNEXTLINE(modernize-loop-convert): comparing adds equations
    for (size_t i = 0; i < equations_.size(); ++i) {
      const Equation equation = equations_[i];
      const auto [goal, pattern, depth] = equation;
      const Term *&value = values_[values_.size() - 1 - (pattern->index() - depth)];
      if (!value && pattern->childCount > 0 && !lf::areDistinctVariables(pattern->args(), depth)) {
        waiting_.push_back(equation);
        continue;
      }
      if (value ? !compare(goal, variables_.reducer.apply(value, pattern->args()), depth)
                : !assign(equation, value))
        return false;
      hasProgressed = true;
    }
  }
  return equations_.empty();
}

/// Fails if the goal mentions a local variable that the pattern does not pass on.
bool Matcher::assign(const Equation &equation, const Term *&value) {
  const Terms arguments = equation.pattern->args();
  value = equation.goal;
  if (!value->isClosed()) {
    const TermSlots renamed = variables_.store.slots(equation.depth);
    std::fill(renamed.begin(), renamed.end(), lf::TermStore::hole());
    bool isIdentity = value->looseDepth <= arguments.size();
    for (size_t i = 0; i < arguments.size(); ++i) {
      const uint32_t index = *lf::asVariable(arguments[i]);
      isIdentity &= index == arguments.size() - 1 - i;
      renamed[equation.depth - 1 - index] = variables_.store.bound(arguments.size() - 1 - i);
    }
    value = isIdentity ? value : variables_.reducer.instantiate(value, renamed);
  }
  for (size_t left = arguments.size(); left > 0; --left)
    value = variables_.store.lambda(value);
  return !value->hasMeta;
}

} // namespace lfc::meta
