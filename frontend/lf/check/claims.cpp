// The binders of a block or of a mode are checked as those of a type are.
#include "frontend/lf/check/claims.h"

namespace lfc::lf {
namespace {

/// `pattern` has an argument for each binder of `declared`, and gets one for each of its indices.
void sortArguments(ModePattern &pattern, const Constant &declared) {
  const std::vector<ModePattern::Argument> binders = std::exchange(pattern.arguments, {});
  const Term *atom = declared.type;
  for (size_t left = declared.implicitCount + binders.size(); left > 0; --left)
    atom = atom->body();
  if (!atom->is(Term::Tag::Const) && !atom->is(Term::Tag::Def))
    fail(pattern.span, "a mode must end in a type family applied to variables");
  pattern.family = atom->constant();
  for (const Term *argument : atom->args()) {
    const std::optional<uint32_t> index = asVariable(argument);
    if (!index || *index >= binders.size())
      fail(pattern.span,
           "a mode in full form must bind each argument, implicit ones too, but argument {} of {} "
           "is not one of its variables",
           pattern.arguments.size() + 1, atom->childCount);
    pattern.arguments.push_back(binders[binders.size() - 1 - *index]);
  }
}

} // namespace

Claim reconstruct(const ClaimDirective &directive, const SyntaxTree &tree, source::Span span,
                  Checker &checker) {
  Claim claim = directive.claim;
  auto type = directive.types.begin();
  const auto declareNext = [&] { return checker.declare({.type = *type++}, tree, span); };
  if (auto *block = std::get_if<BlockDeclaration>(&claim)) {
    const Constant declared = declareNext();
    if (!tree.variables.empty())
      fail(tree.variables[0].span, "a block has no free variables: bind this one after 'some'");
    if (declared.implicitCount > 0)
      fail(span, "this block leaves an implicit argument open: bind it after 'some'");
    block->type = declared.type;
  } else if (auto *modes = std::get_if<ModeClaim>(&claim)) {
    for (ModePattern &pattern : modes->patterns)
      if (pattern.isFull)
        sortArguments(pattern, declareNext());
  }
  return claim;
}

} // namespace lfc::lf
