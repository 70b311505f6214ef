// Ctrl-C as something to ask about, where it would have ended the program.
#pragma once

#include <atomic>
#include <csignal>
#include <functional>

namespace lfc::os {

/// Takes SIGINT while it lives. Of several, only the newest does.
class InterruptTrap {
public:
  /// With the flags of `sigaction`. Without SA_RESTART, an interrupt makes a read return early.
  /// `onSignal` runs in the handler.
  explicit InterruptTrap(
      int flags, std::function<void()> onSignal = [] {});
  InterruptTrap(const InterruptTrap &) = delete;
  ~InterruptTrap();

  bool hasSprung() const { return hasSprung_; }
  void reset() { hasSprung_ = false; }
  /// Until the descriptor can be read, or else, returning false, until the trap has sprung.
  bool waitForInput(int descriptor) const;

  /// As in a background job.
  static bool areInterruptsIgnored();

private:
  static inline std::atomic<InterruptTrap *> newest = nullptr;

  std::atomic<bool> hasSprung_ = false;
  std::function<void()> onSignal_;
  InterruptTrap *older_;
  struct sigaction formerAction_ {};
};

} // namespace lfc::os
