// Looks for the place from which the author may have meant the value to come.
#include "frontend/meta/mode_hints.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/meta/strictness.h"

namespace lfc::meta {

std::string whyNotGround(uint32_t number, const Rule &rule, size_t solved,
                         std::shared_ptr<const Mode> Facts::*modes, Describer &describe,
                         Context &context) {
  using Test = bool (*)(const lf::ModePattern::Argument &);
  const auto find = [&](const Atom &atom, Test test, Occurrence wanted) -> const Term * {
    if (const Mode *mode = (context[atom.family()].*modes).get())
      for (const auto &[argument, term] : llvm::zip(*mode, atom.args()))
        if (test(argument) && occurrenceIn(term, number, context.variables) >= wanted)
          return term;
    return nullptr;
  };
  for (const Goal &later : rule.premises.drop_front(std::min(solved + 1, rule.premises.size())))
    if (find(later.atom, isOutput, Occurrence::Strict))
      return fmt::format(
          "it gets its value from a premise that is solved later: {}\n  premises are "
          "solved from the conclusion outwards",
          describe(later.atom.term));

  std::vector<std::pair<const Atom *, Test>> sources{{&rule.head, isInput}};
  for (const Goal &earlier : rule.premises.take_front(solved))
    sources.emplace_back(&earlier.atom, isOutput);
  for (const auto &[atom, givesValues] : sources)
    if (const Term *term = find(*atom, givesValues, Occurrence::Weak))
      return fmt::format("{} is ground, but does not determine it: a variable must be applied only "
                         "to distinct bound variables, and not be an argument of another",
                         describe(term));
  const Test isUnmarked = [](const auto &argument) { return argument.polarity == Polarity::Any; };
  for (const auto &[atom, givesValues] : sources)
    if (find(*atom, isUnmarked, Occurrence::Weak))
      return fmt::format(
          "it occurs in an argument that the mode of '{}' marks *, and so may stay open",
          context.nameOf(atom->family()));
  return fmt::format("it occurs in no input of the conclusion, and in no output of {} premise",
                     solved == rule.premises.size() ? "a" : "an earlier");
}

} // namespace lfc::meta
