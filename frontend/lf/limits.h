// The limits of the LF front end (docs/limits.md), and the meter that enforces those on work.
#pragma once

#include <cstdint>
#include <stdexcept>

namespace lfc::lf {

inline constexpr uint32_t kMaxNesting = 200'000;
inline constexpr uint32_t kMaxDeclarationTokens = 2'000'000;
/// A step visits or builds one node of a term. A declaration gets more for each of its tokens.
inline constexpr int64_t kBaseSteps = 10'000'000;
inline constexpr int64_t kStepsPerToken = 10;
inline constexpr size_t kMaxSignatureBytes = size_t{600} << 20;
inline constexpr size_t kMaxPrintedBytes = size_t{64} << 20;
inline constexpr size_t kMaxMessageBytes = 600; // of a type in a message

/// Its text names the limit, and is a message for the user once it has a location.
struct LimitExceeded : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Every loop and recursion whose length the input does not bound spends from a budget.
class Budget {
public:
  explicit Budget(int64_t steps = kBaseSteps) { reset(steps); }

  /// Also measures the stack from here.
  void reset(int64_t steps) {
    granted_ = left_ = steps;
    stackFloor_ = stackPosition() - kStackBytes;
  }
  void spend(size_t steps = 1) {
    left_ -= static_cast<int64_t>(steps);
    if (left_ < 0 || stackPosition() < stackFloor_) [[unlikely]]
      refuse();
  }

private:
  static constexpr intptr_t kStackBytes = intptr_t{512} << 20; // of the compiler's large stack

  static intptr_t stackPosition() { return reinterpret_cast<intptr_t>(__builtin_frame_address(0)); }
  [[noreturn]] void refuse() const;

  int64_t granted_;
  int64_t left_;
  intptr_t stackFloor_;
};

[[noreturn]] void refuseNesting();

} // namespace lfc::lf
