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
  /// Both at once: the variables that `values` do not replace move under `distance` more binders.
  const Term *substitute(const Term *term, Terms values, uint32_t distance);
  const Term *apply(const Term *function, Terms args) { return applyShifted(function, 0, args); }
  /// What a term of functional type is under its own binder: `term x`.
  const Term *openBody(const Term *term);
  /// Replaces the definition at the head of `term` by its body.
  const Term *unfoldHead(const Term *term) {
    return apply(signature_[term->constant()].unfolding, term->args());
  }
  /// Unfolds definitions at the head of `type` if that shows a Pi.
  const Term *exposePi(const Term *type);
  /// Makes `term` eta-long, given that its arguments are, or that it is a Lam and already is.
  const Term *etaExpand(const Term *term, const Term *type);

private:
  struct Substitution;

  const Term *applyShifted(const Term *function, uint32_t distance, Terms args);

  const Signature &signature_;
  TermStore &store_;
  Budget &budget_;
};

/// The type of a function, as its arguments become known one by one.
class Telescope {
public:
  /// `args` has room for all arguments, and lives as long as the terms.
  Telescope(Reducer &reducer, const Term *type, TermSlots args)
      : reducer_(reducer), type_(type), args_(args) {}

  /// The type of the next argument is this term, instantiated with values().
  const Term *openDomain() {
    if (!type_->is(Term::Tag::Pi)) {
      type_ = reducer_.exposePi(rest());
      substituted_ = count_;
    }
    return type_->domain();
  }
  Terms values() const { return args_.slice(substituted_, count_ - substituted_); }
  const Term *domain() {
    const Term *open = openDomain();
    return reducer_.instantiate(open, values());
  }
  void supply(const Term *arg) {
    openDomain();
    args_[count_++] = arg;
    type_ = type_->body();
  }
  /// The type of the function applied to the arguments so far.
  const Term *rest() const { return reducer_.instantiate(type_, values()); }

private:
  Reducer &reducer_;
  const Term *type_;
  TermSlots args_;
  size_t substituted_ = 0;
  size_t count_ = 0;
};

/// The index of the variable of which `term` is an eta-expansion, if it is one.
std::optional<uint32_t> asVariable(const Term *term);
/// The Free or Meta of which `term` is an eta-expansion, or null.
const Term *asFree(const Term *term);
/// Whether `terms` are distinct variables, each among the `count` innermost.
bool areDistinctVariables(Terms terms, uint32_t count);

} // namespace lfc::lf
