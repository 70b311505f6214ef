// Follows which arguments of each call are given and which are found, to tell what it would cost to
// walk a result once it is complete.
//
// An input that a step stores in its result is as large then as it was at that step. An output that
// is put together from those of the premises is not: it was a variable at each step, and afterwards
// each step holds all that was built below it.
//
// An output that was itself built under many binders is a chain of redexes. A step that stores it
// as an input holds a substitution into that chain, and the walk would reduce it again for each.
//
// A variable counts as given once a goal has had it. That is a guess, on which only costs depend.
#pragma once

#include <map>

#include "ir/unit.h"

namespace lfc::ir {

/// A procedure, as it is called with certain arguments for its outputs.
struct Use {
  Procedure *procedure;
  std::vector<bool> isOutput; // for each argument but the last
  /// For each rule, the uses of its stored premises. Null for one that is given a chain.
  std::vector<std::vector<Use *>> premises;
  std::vector<Use *> callers;
  /// Whether its result may hold such an output, and one that a walk would copy or unshare.
  bool storesGrowingOutput = false;
};

class OutputFinder {
public:
  /// Once the procedures that have been looked at weigh more than `budget`, the rest are taken to
  /// store growing outputs, and to have no premises.
  OutputFinder(Unit &unit, const std::vector<bool> &isDeep, uint64_t budget);

  /// For a query, which mostly gives the first argument, and may leave any other open.
  Use &entry(Procedure &procedure);

private:
  class RuleScan;

  bool mayHoldEigenvariable(const Term *type) const;
  Use &useOf(Procedure &procedure, std::vector<bool> isOutput);
  void scan(Use &use);

  Unit &unit_;
  const std::vector<bool> &isDeep_;
  uint64_t budget_;
  std::vector<bool> isOpen_; // by kind: whether its terms may hold eigenvariables
  std::map<std::pair<ConstId, std::vector<bool>>, Use> uses_;
  std::vector<Use *> unscanned_;
};

} // namespace lfc::ir
