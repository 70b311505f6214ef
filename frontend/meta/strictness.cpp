#include "frontend/meta/strictness.h"

#include <llvm/ADT/STLExtras.h>

namespace lfc::meta {
namespace {

struct Occurrences {
  Variables &variables;
  llvm::function_ref<void(uint32_t, bool)> report;

  bool isParameter(const Term *term) const {
    return variables[term].sort == Variable::Sort::Parameter;
  }

  /// A number for each parameter or local variable that `owner` may be applied to in a pattern.
  std::optional<int64_t> keyOf(const Term *argument, const Term *owner) const {
    if (const Term *free = asFree(argument))
      return isParameter(free) && free->number() > owner->number() ? std::optional(free->number())
                                                                   : std::nullopt;
    const std::optional<uint32_t> index = lf::asVariable(argument);
    return index ? std::optional(-1 - int64_t{*index}) : std::nullopt;
  }

  bool isPattern(const Term *term) const {
    const Terms args = term->args();
    variables.budget.spend(args.size() * args.size());
    for (size_t i = 0; i < args.size(); ++i) {
      const std::optional<int64_t> key = keyOf(args[i], term);
      if (!key || llvm::any_of(args.take_front(i),
                               [&](const Term *other) { return keyOf(other, term) == key; }))
        return false;
    }
    return true;
  }

  void visit(const Term *term, bool isRigid) {
    variables.budget.spend();
    if (term->is(Tag::Free) && !isParameter(term)) {
      const bool isStrict = isRigid && (term->childCount == 0 || isPattern(term));
      report(term->number(), isStrict);
      if (isStrict)
        return;
      isRigid = false;
    }
    for (const Term *child : term->children())
      if (child->hasFree)
        visit(child, isRigid);
  }
};

} // namespace

void forEachOccurrence(const Term *term, Variables &variables,
                       llvm::function_ref<void(uint32_t, bool)> visit) {
  Occurrences{variables, visit}.visit(term, true);
}

Occurrence occurrenceIn(const Term *term, uint32_t number, Variables &variables) {
  Occurrence best = Occurrence::None;
  forEachOccurrence(term, variables, [&](uint32_t other, bool isStrict) {
    if (other == number)
      best = std::max(best, isStrict ? Occurrence::Strict : Occurrence::Weak);
  });
  return best;
}

} // namespace lfc::meta
