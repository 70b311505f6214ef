#include "tools/lfc/terminal_watch.h"

#include <fmt/format.h>

#include "os/console.h"

namespace lfc::tools {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view kEraseLine = "\r\x1B[K";

} // namespace

TerminalWatch::TerminalWatch(bool atPrompt) : isOnTerminal_(os::isTerminal(stderr)) {
  pause();
  if (atPrompt || !os::InterruptTrap::areInterruptsIgnored())
    trap_.emplace(SA_RESTART | (atPrompt ? 0 : SA_RESETHAND));
}

void TerminalWatch::tick(std::string_view detail) {
  const Clock::time_point now = Clock::now();
  quietUntil_ = now + 250ms;
  isShown_ = true;
  os::writeStderr(fmt::format("{}searching: {} s{}", kEraseLine, (now - start_) / 1s, detail));
}

void TerminalWatch::pause() {
  if (isShown_)
    os::writeStderr(kEraseLine);
  isShown_ = false;
  quietUntil_ = Clock::now() + 1s;
}

} // namespace lfc::tools
