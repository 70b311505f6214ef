// Hereditary substitution: every operation takes beta-normal terms to a beta-normal term.
#pragma once

#include <optional>

#include "frontend/lf/limits.h"
#include "frontend/lf/signature.h"

namespace lfc::lf {

/// Builds its results in `store`, and throws LimitExceeded when `budget` runs out.
class Reducer {
public:
  Reducer(const Signature &signature, TermStore &store, Budget &budget)
      : signature_(signature), store_(store), budget_(budget) {}

  /// Moves `term` under `distance` more binders.
  const Term *shift(const Term *term, uint32_t distance) {
    return distance == 0 || term->isClosed() ? term : substitute(term, {}, distance);
  }
  /// Takes `term` out from under as many binders as there are `values`, outermost first.
  const Term *instantiate(const Term *term, Terms values) {
    return values.empty() || term->isClosed() ? term : substitute(term, values, 0);
  }
  const Term *apply(const Term *function, Terms args) { return applyShifted(function, 0, args); }
  /// What a term of functional type is under its own binder: `term x`.
  const Term *openBody(const Term *term);
  /// Replaces the definition at the head of `term` by its body.
  const Term *unfoldHead(const Term *term) {
    return apply(signature_[term->constant()].body, term->args());
  }
  /// Makes `term` eta-long, given that its arguments are, or that it is a Lam and already is.
  const Term *etaExpand(const Term *term, const Term *type);

private:
  struct Substitution;

  const Term *substitute(const Term *term, Terms values, uint32_t distance);
  const Term *applyShifted(const Term *function, uint32_t distance, Terms args);

  const Signature &signature_;
  TermStore &store_;
  Budget &budget_;
};

/// The index of the variable of which `term` is an eta-expansion, if it is one.
std::optional<uint32_t> asVariable(const Term *term);

} // namespace lfc::lf
