// The scratch memory and the budget of the statement that is being checked.
#pragma once

#include "frontend/lf/reduce.h"

namespace lfc::lf {

/// A context, as its innermost variable. The empty context is null.
struct Binding {
  const Binding *outer;
  const Term *type; // stands in `outer`
  Name name;
  uint32_t depth; // how many variables, with this one
};

inline uint32_t depthOf(const Binding *context) { return context ? context->depth : 0; }

struct Workspace {
  explicit Workspace(Signature &signature)
      : signature(signature), reducer(signature, store, budget) {}

  const Binding *bind(const Binding *outer, Name name, const Term *type) {
    return store.arena().make(Binding{outer, type, name, depthOf(outer) + 1});
  }

  Signature &signature;
  TermStore store;
  Budget budget;
  Reducer reducer;
};

} // namespace lfc::lf
