// The kinds and constants that every module has without declaring them.
#pragma once

#include <string_view>

#include "teyjus_abi/pervasive_table.h"
#include "teyjus_abi/symbols.h"

namespace lfc::abi {

inline constexpr uint32_t kPervasiveKindCount = 7;
inline constexpr uint32_t kPervasiveConstantCount = 94;

namespace pervasive {
inline constexpr KindId kInt = 0;
inline constexpr KindId kReal = 1;
inline constexpr KindId kProposition = 2;
inline constexpr KindId kString = 3;
inline constexpr KindId kList = 4;
inline constexpr KindId kInStream = 5;
inline constexpr KindId kOutStream = 6;

// kAnd, kOr, kSigma, ...
#define LFC_NUMBER(identifier, number, ...) inline constexpr ConstId k##identifier = number;
LFC_PERVASIVES(LFC_NUMBER)
#undef LFC_NUMBER
} // namespace pervasive

struct PervasiveConstant {
  Constant constant; // the name is empty if the number is unused; `skeleton` means nothing
  Skeleton type;
  std::string_view printedName; // "+" for "%i+"
};

const Kind &pervasiveKind(KindId id);
const PervasiveConstant &pervasiveConstant(ConstId id);

/// The pervasives from `solve` to `system` are run by `builtin` and `call_builtin`.
inline constexpr uint32_t kBuiltinCount = pervasive::kSystem - pervasive::kSolve + 1;

constexpr bool isBuiltin(ConstId id) { return id >= pervasive::kSolve && id <= pervasive::kSystem; }
constexpr uint32_t builtinNumber(ConstId id) { return id - pervasive::kSolve; }
constexpr ConstId builtinConstant(uint32_t number) { return number + pervasive::kSolve; }

} // namespace lfc::abi
