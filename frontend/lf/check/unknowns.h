// The unknowns of reconstruction: implicit arguments, holes, and the variables of a query.
//
// An unknown is an object of atomic type in a context. A Meta term applies it to one argument for
// each variable of that context; those arguments alone need not be eta-long.
#pragma once

#include "frontend/lf/check/workspace.h"
#include "frontend/lf/memo.h"
#include "frontend/source/files.h"

namespace lfc::lf {

/// An equation outside the pattern fragment. It is tried again when its unknown is solved.
struct Postponed {
  const Term *left;
  const Term *right;
  source::Span origin;
  const Postponed *next;
};

/// A context, and a type in it.
struct Place {
  const Binding *context;
  const Term *type;
};

struct Unknown {
  const Term *solution = nullptr; // stands in the unknown's context, and may mention solved ones
  const Postponed *waiting = nullptr;
  /// Most unknowns are solved before anyone asks for their type, so until then this is the place
  /// at which it was made, with `typeValues` not yet substituted and the Pis not yet opened.
  Place place;
  Terms typeValues;
  bool isPlaceFinal = false;
  bool isMentioned = false; // by the solution of another, or by the type of a free variable
  uint32_t expandedAt = 0;  // the value of Unknowns::solved_ when the solution was last expanded
};

class Unknowns {
public:
  explicit Unknowns(Workspace &workspace) : work_(workspace) {}

  void reset();
  size_t size() const { return unknowns_.size(); }
  Unknown &operator[](uint32_t number) { return *unknowns_[number]; }

  /// A new unknown of the type `type` instantiated with `values`, as an eta-long term.
  const Term *fresh(const Binding *context, const Term *type, Terms values = {});
  /// Its context and its atomic type.
  Place placeOf(uint32_t number);
  void solve(uint32_t number, const Term *solution);
  void postpone(uint32_t number, const Term *left, const Term *right, source::Span origin);
  /// The next equation whose unknown has been solved, or null.
  const Postponed *nextAwake();

  /// Replaces solved unknowns at the head.
  const Term *resolve(const Term *term) {
    return term->is(Term::Tag::Meta) && (*this)[term->number()].solution ? follow(term) : term;
  }
  /// Replaces solved unknowns everywhere.
  const Term *expand(const Term *term);

  /// The types of the statement's free variables; null until the first use.
  std::vector<const Term *> freeTypes;

private:
  const Term *follow(const Term *meta);
  const Term *plug(const Term *solution, const Term *meta);
  const Term *expandNode(const Term *term);

  Workspace &work_;
  std::vector<Unknown *> unknowns_;
  std::vector<const Postponed *> awake_; // lists; the last one goes first
  uint32_t solved_ = 0;
  Memo expanded_; // since the last solution
};

} // namespace lfc::lf
