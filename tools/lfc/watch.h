// The user's side of a long search: a line of progress on a terminal, and Ctrl-C at a prompt.
#pragma once

#include <chrono>
#include <csignal>
#include <string_view>

namespace lfc::tools {

/// Lives for one search.
class Watch {
public:
  /// Unless it `catchesInterrupts`, Ctrl-C ends the program as usual.
  explicit Watch(bool catchesInterrupts);
  Watch(const Watch &) = delete;
  ~Watch();

  /// To be called often. After a second without output, shows the time so far and `detail`.
  void tick(std::string_view detail = {});
  /// Removes that line, to make way for other output.
  void clear();

  bool wasInterrupted() const;

private:
  using Clock = std::chrono::steady_clock;

  bool isOnTerminal_;
  bool isShown_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point quietUntil_;
  struct sigaction formerAction_ {};
};

} // namespace lfc::tools
