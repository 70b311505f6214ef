// The sizes that WAM code keeps to, so that any of it can be given registers. Wider predicates,
// structures and indices are rewritten on the way there.
#pragma once

#include <cstdint>

namespace lfc::ir {

/// The terms and types that one call passes.
inline constexpr uint32_t kMaxArguments = 250;
/// The arguments that one instruction matches or builds.
inline constexpr uint32_t kMaxFields = 60;
/// The largest de Bruijn index.
inline constexpr uint32_t kMaxIndex = 255;
/// The predicates that one instruction assumes clauses for.
inline constexpr uint32_t kMaxAssumed = 255;

} // namespace lfc::ir
