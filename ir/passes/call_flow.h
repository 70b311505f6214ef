// What a clause knows at each of its calls: the call's pattern, and whether a result that is wanted
// under binders may be raised or deferred.
#pragma once

#include "ir/passes/call_pattern.h"
#include "ir/passes/flow.h"

namespace lfc::ir {

class CallFlow : public Flow {
public:
  CallFlow(Unit &unit, Rule &rule);

protected:
  const Term *patternOf(const Term *call);
  /// The positions of the outputs `G x`, which can be found first and be abstracted on return.
  std::vector<size_t> appliedOutputs(const Term *call) const;

  /// Raising pays where a wanted result would otherwise be abstracted out of ground input that
  /// holds an eigenvariable. Any other input only gains a redex by it.
  bool shouldRaise(const Procedure &procedure, const Term *call) const;
  /// Whether the result is fresh and wanted, and no output would be built under the binders. That
  /// would be a chain of redexes, which is reduced again for each step whose result stores it. An
  /// argument of which nothing is known is taken for an output, unless it is the first.
  bool shouldDefer(const Procedure &procedure, const Term *call) const;

private:
  const Term *patternOfArguments(const Term *call, bool opens);
  const Term *patternOfStructure(const Term *term, size_t mostUnknown);
  Leaf leafFor(const Term *term) const;
  bool isWantedResult(const Term *call) const;
  bool isUnderBinders(const Term *term) const;

  Unit &unit_;
  std::vector<uint32_t> inRule_; // how often each variable occurs
  std::vector<uint32_t> inCall_;
};

} // namespace lfc::ir
