// The goals that only a fragment has: those that fetch a shared object, and probes.
#pragma once

#include "frontend/encode/fragments.h"
#include "frontend/encode/objects.h"

namespace lfc::encode {

/// Each adds its variables to the rule that is given.
class FragmentGoals {
public:
  FragmentGoals(FragmentContext &context, Symbols &symbols);

  ir::ConstId sharedPredicate() const { return shared_; }
  ir::ConstId probePredicate() const { return probe_; }
  bool hasProbes() const { return context_.hasProbes; }

  /// A variable for a large closed object. `finish` gives it its value.
  const ir::Term *variableFor(const lf::Term *object, ir::Rule &rule);

  /// `note`, if it is not null, is a new variable, which becomes the number of the probe's note.
  ir::Goal probe(ProbeSite site, const ir::Term *term, ir::Rule &rule,
                 const ir::Term *note = nullptr);
  ir::Goal probe(ProbeSite site, ir::Terms list, ir::Rule &rule) {
    return probe(std::move(site), ir::listOf(symbols_.terms(), list), rule);
  }
  /// For the hypothesis of a binder that stands in `context`.
  ir::Goal probeAssumption(const lf::Term *binder, const Context &context, const ir::Term *note,
                           ir::Rule &rule);

  /// Puts the goals for its shared objects before the body of the rule.
  void finish(ir::Rule &rule);

private:
  FragmentContext &context_;
  Symbols &symbols_;
  ir::ConstId shared_;
  ir::ConstId probe_;
  std::map<uint32_t, const ir::Term *> variables_; // of this rule, by the object's number
};

} // namespace lfc::encode
