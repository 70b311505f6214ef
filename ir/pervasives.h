// The built-in kinds and constants that the compiler itself must know, by the machine's numbers.
#pragma once

#include "ir/term.h"

// codegen/signature.cpp holds these lists against the machine's own.
// clang-format off
#define LFC_KNOWN_KINDS(X) \
  X(Int, 0) X(Real, 1) X(Proposition, 2) X(String, 3) X(List, 4) X(InStream, 5) X(OutStream, 6)
#define LFC_KNOWN_CONSTANTS(X) \
  X(And, 0) X(Or, 1) X(Sigma, 2) X(Pi, 3) X(True, 4) X(Cut, 5) X(Fail, 6) X(Ampersand, 8) \
  X(Halt, 9) X(If, 11) X(Implies, 12) \
  X(Solve, 15) X(Is, 16) X(Not, 17) X(Equal, 18) \
  X(IntLess, 19) X(IntGreater, 20) X(IntLessEqual, 21) X(IntGreaterEqual, 22) \
  X(StringGreaterEqual, 30) \
  X(Output, 38) X(Read, 44) X(StringToTerm, 47) X(ReadTerm, 48) X(System, 52) \
  X(IntNegate, 56) X(IntSubtract, 58) X(RealToString, 84) \
  X(Eigenvariable, 85) /* what a query's own `pi` makes */ \
  X(StdErr, 88) X(Nil, 89) X(Cons, 93) \
  X(IntLiteral, 90) X(RealLiteral, 91) X(StringLiteral, 92) /* what indexing sees of a literal */
// clang-format on

namespace lfc::ir {

namespace pervasive {
#define LFC_KIND(name, number) inline constexpr KindId k##name{number};
#define LFC_CONSTANT(name, number) inline constexpr ConstId k##name{number};
LFC_KNOWN_KINDS(LFC_KIND)
LFC_KNOWN_CONSTANTS(LFC_CONSTANT)
#undef LFC_KIND
#undef LFC_CONSTANT
} // namespace pervasive

constexpr bool isBuiltin(ConstId id) { return id >= pervasive::kSolve && id <= pervasive::kSystem; }

/// Of integers, reals or strings. It evaluates both sides, and binds nothing.
constexpr bool isComparison(ConstId id) {
  return id >= pervasive::kIntLess && id <= pervasive::kStringGreaterEqual;
}

/// It has no effect but on its arguments, leaves no choice point, and runs no other code.
constexpr bool onlyComputes(ConstId id) {
  return id == pervasive::kIs || id == pervasive::kEqual || isComparison(id);
}

/// Whether the builtin makes a term of any type from text. That is the only type that it carries.
constexpr bool readsTerms(ConstId builtin) {
  return builtin == pervasive::kRead || builtin == pervasive::kReadTerm ||
         builtin == pervasive::kStringToTerm;
}

/// What `is` and the comparisons evaluate.
constexpr bool isOperator(ConstId id) {
  return id >= pervasive::kIntNegate && id <= pervasive::kRealToString;
}

} // namespace lfc::ir
