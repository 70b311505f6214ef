// From what a machine has found back to LF.
#pragma once

#include <vector>

#include "frontend/encode/encoder.h"

namespace lfc::encode {

/// A solution of an Interrogation's entry, in beta-normal terms.
struct Solution {
  const ir::Term *tuple = nullptr; // the value of the entry's argument
  /// Equations that still wait. Their sides may have loose indices.
  std::vector<std::pair<const ir::Term *, const ir::Term *>> constraints;
  /// The variables that stand for parameters, in whose scope an equation arose.
  std::vector<ir::VarId> parameters;
};

/// `objects` gives the LF object for each constant of the solution. The answer lives in `store`,
/// and has a hole for each argument that was left out.
/// Throws lf::LimitExceeded, and std::runtime_error if the solution is not one of the question.
lf::Answer decodeAnswer(const Solution &solution, const Question &question,
                        llvm::ArrayRef<Object> objects, const lf::Signature &signature,
                        lf::TermStore &store);

} // namespace lfc::encode
