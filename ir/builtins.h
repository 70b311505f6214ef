// The built-in predicates that only compute: they have no effect but on their arguments, leave no
// choice point, and run no other code.
#pragma once

#include "ir/signature.h"

namespace lfc::ir {

namespace pervasive {
inline constexpr ConstId kAnd{0};
inline constexpr ConstId kOr{1};
inline constexpr ConstId kSigma{2};
inline constexpr ConstId kTrue{4};
inline constexpr ConstId kFail{6};
inline constexpr ConstId kAmpersand{8};
inline constexpr ConstId kEqual{18};
inline constexpr ConstId kIntLess{19};
inline constexpr ConstId kIntGreater{20};
inline constexpr ConstId kIntLessEqual{21};
inline constexpr ConstId kIntGreaterEqual{22};
inline constexpr ConstId kLastComparison{30};
inline constexpr ConstId kLastBuiltin{52};
inline constexpr ConstId kFirstOperator{56};
inline constexpr ConstId kLastOperator{84};
} // namespace pervasive

constexpr bool isBuiltin(ConstId id) {
  return id >= pervasive::kSolve && id <= pervasive::kLastBuiltin;
}

/// Of integers, reals or strings. It evaluates both sides, and binds nothing.
constexpr bool isComparison(ConstId id) {
  return id >= pervasive::kIntLess && id <= pervasive::kLastComparison;
}

constexpr bool onlyComputes(ConstId id) {
  return id == pervasive::kIs || id == pervasive::kEqual || isComparison(id);
}

/// What `is` and the comparisons evaluate.
constexpr bool isOperator(ConstId id) {
  return id >= pervasive::kFirstOperator && id <= pervasive::kLastOperator;
}

} // namespace lfc::ir
