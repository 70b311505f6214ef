// A subterm that the answer shares is converted once if it is closed, else once for each context.
#include "frontend/lf/check/answer_syntax.h"

#include <utility>

#include "frontend/lf/fault.h"

namespace lfc::lf {

Syntax *AnswerSyntax::convert(const Term *term) {
  if (!term->isClosed())
    fail(span_, "a variable has escaped from its binder");
  if (term->height > kMaxNesting)
    refuseNesting();
  return visit(term);
}

Syntax *AnswerSyntax::visit(const Term *term) {
  // A smaller term is checked again sooner than it is looked up.
  constexpr uint16_t kSmallestShared = 8;
  budget_.spend();
  if (term->is(Term::Tag::Meta))
    return tree_.add(Syntax::Kind::Hole, span_);
  if (term->is(Term::Tag::Lam)) {
    SharedTerms outer = std::exchange(sharedOpen_, {});
    Syntax *body = visit(term->body());
    sharedOpen_ = std::move(outer);
    return tree_.add(Syntax::Kind::Lambda, span_, term->payload,
                     {tree_.add(Syntax::Kind::Hole, span_), body});
  }
  if (term->size < kSmallestShared || term->hasMeta) // each hole is an unknown of its own
    return application(term);
  Syntax *&shared = (term->isClosed() ? sharedClosed_ : sharedOpen_)[term];
  if (!shared)
    shared = tree_.add(Syntax::Kind::Shared, span_, 0, application(term));
  return shared;
}

Syntax *AnswerSyntax::application(const Term *term) {
  std::vector<Syntax *> parts{head(term)};
  for (const Term *argument : term->args())
    parts.push_back(visit(argument));
  return parts.size() == 1 ? parts[0] : tree_.add(Syntax::Kind::Apply, span_, 0, parts);
}

Syntax *AnswerSyntax::head(const Term *term) {
  if (term->is(Term::Tag::Bound))
    return tree_.add(Syntax::Kind::Bound, span_, term->index());
  if (term->is(Term::Tag::Free)) {
    const auto [entry, isNew] = variables_.emplace(term->number(), variables_.size());
    if (isNew)
      tree_.variables.push_back({Name::None, span_});
    return tree_.add(Syntax::Kind::Free, span_, entry->second);
  }
  if ((!term->is(Term::Tag::Const) && !term->is(Term::Tag::Def)) ||
      term->payload >= signature_.size())
    fail(span_, "it holds something that is not an object of the signature");
  return tree_.add(Syntax::Kind::Explicit, span_, term->payload);
}

} // namespace lfc::lf
