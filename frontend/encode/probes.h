// The places at which code for a trace reports to whoever runs it (runtime/growth.h).
#pragma once

#include <deque>

#include "frontend/lf/signature.h"

namespace lfc::encode {

/// Its number is the probe's tag. Each has a term, which is a list unless it says otherwise.
struct ProbeSite {
  enum class Kind : uint8_t {
    Query,      // the query's variables
    Goal,       // the indices of a goal of the family `constant`, which is about to be solved
    Rule,       // none; the conclusion of `constant` has matched the goal
    Hypothesis, // the number of an Assume's note; that hypothesis has matched the goal
    Success,    // none; the goal has been proved
    Parameter,  // the new parameter `name`, for the next goal
    Proof,      // likewise, the proof of a hypothesis
    Assume,     // the values of `variables` in `type`, which the next goal may assume
  };

  Kind kind;
  lf::ConstId constant = lf::ConstId::None;
  lf::Name name = lf::Name::None;
  const lf::Term *type = nullptr;  // of the parameter or the hypothesis
  std::vector<uint32_t> variables; // the loose indices of `type`, in rising order
};

using ProbeSites = std::deque<ProbeSite>;

} // namespace lfc::encode
