// Finds the instances of a goal that no pattern matches.
//
// A goal that matches no pattern is split on one of its unknowns, and each case must be covered.
// The unknown is one that a pattern is waiting for or, failing that, one with finitely many cases.
// Which one is chosen decides what can be shown, so the choice is Twelf's.
//
// The algorithm is Schürmann and Pfenning's.
#pragma once

#include "frontend/meta/context.h"
#include "frontend/meta/matcher.h"

namespace lfc::meta {

/// In output coverage: a variable of the pattern that has a value before the premise is called.
struct Given {
  uint32_t position;
  const Term *value;
};

struct Question {
  ConstId family;
  const Mode &mode;
  bool isOfInputs; // those are the arguments to be covered, or else the outputs are
  const Term *goal;
  llvm::ArrayRef<Pattern> patterns;
  llvm::ArrayRef<Given> given;
};

/// Each on a new line; or "". Requires: the family has a world.
std::string missingCases(const Question &question, Context &context);

} // namespace lfc::meta
