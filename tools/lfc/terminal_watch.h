// The user's side of a long search: a line of progress on a terminal, and Ctrl-C at a prompt.
#pragma once

#include <chrono>
#include <optional>

#include "driver/listener.h"
#include "os/interrupt.h"

namespace lfc::tools {

class TerminalWatch final : public driver::Watch {
public:
  /// Ctrl-C stops the search. Unless that is `atPrompt`, a second one ends the program at once.
  explicit TerminalWatch(bool atPrompt);
  TerminalWatch(const TerminalWatch &) = delete;
  ~TerminalWatch() override { pause(); }

  /// After a second without output, and then a few times a second.
  bool isDue() const override { return isOnTerminal_ && Clock::now() >= quietUntil_; }
  /// Shows the time so far and `detail`.
  void tick(std::string_view detail) override;
  /// Removes that line, to make way for other output.
  void pause() override;
  bool wasInterrupted() const override { return trap_ && trap_->hasSprung(); }

private:
  using Clock = std::chrono::steady_clock;

  bool isOnTerminal_;
  bool isShown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point quietUntil_;
  std::optional<os::InterruptTrap> trap_;
};

} // namespace lfc::tools
