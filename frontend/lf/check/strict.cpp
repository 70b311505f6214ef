// An occurrence of a parameter is strict if it is applied to distinct local variables, and is not
// among the arguments of a parameter.
#include "frontend/lf/check/strict.h"

#include <fmt/format.h>

#include "frontend/lf/memo.h"

namespace lfc::lf {
namespace {

struct StrictOccurrences {
  Budget &budget;
  std::vector<bool> isStrict; // by the parameter's index
  Memo seen;

  void visit(const Term *term, uint32_t depth) {
    if (term->looseDepth <= depth || !seen.isFirstVisit(term, depth))
      return;
    budget.spend();
    if (term->is(Term::Tag::Bound) && term->index() >= depth) {
      if (areDistinctVariables(term->args(), depth))
        isStrict[term->index() - depth] = true;
      return;
    }
    for (size_t i = 0; i < term->childCount; ++i)
      visit(term->childArray[i], depth + term->bindsIn(i));
  }
};

} // namespace

std::optional<std::string> whyNotStrict(const Term *body, Workspace &workspace) {
  std::vector<Name> parameters;
  for (; body->is(Term::Tag::Lam); body = body->body())
    parameters.push_back(body->name());
  if (body->is(Term::Tag::Bound))
    return "its head is one of its parameters";
  StrictOccurrences occurrences{workspace.budget, std::vector<bool>(parameters.size())};
  occurrences.visit(body, 0);
  for (size_t i = 0; i < parameters.size(); ++i)
    if (!occurrences.isStrict[parameters.size() - 1 - i])
      return parameters[i] == Name::None
                 ? "its value does not determine one of its parameters"
                 : fmt::format("its value does not determine its parameter '{}'",
                               workspace.signature.text(parameters[i]));
  return std::nullopt;
}

} // namespace lfc::lf
