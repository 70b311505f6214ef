// Decides whether a clause is well moded: if the inputs of its head are ground, then so are the
// inputs of each premise when it is called, and at the end so are the outputs of the head.
//
// A variable becomes ground at a strict occurrence in an input of the head or in an output of a
// premise. An assumption must be well moded given what is ground where it is made.
//
// The analysis is Rohwedder and Pfenning's.
#pragma once

#include "frontend/meta/rule.h"

namespace lfc::meta {

enum class ModeCheck : uint8_t {
  Groundness,
  /// Also, the variables in the outputs of a premise have no value yet, or else its type determines
  /// them. Otherwise they might refuse the solution that the premise finds.
  Freeness,
  /// By the modes of %unique. Also, an output marked -1 is a function of the inputs: it is made of
  /// them, and of the -1 outputs of premises whose inputs are such functions.
  Uniqueness,
};

/// Reports what is wrong, and returns whether all is well.
bool checkModes(const Rule &rule, ModeCheck check, Context &context);

} // namespace lfc::meta
