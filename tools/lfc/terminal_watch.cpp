#include "tools/lfc/terminal_watch.h"

#include <atomic>

#include <fmt/core.h>

#include "os/console.h"

namespace lfc::tools {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view kEraseLine = "\r\x1B[K";

std::atomic<bool> interruptArrived = false;

} // namespace

TerminalWatch::TerminalWatch(bool catchesInterrupts) : isOnTerminal_(os::isTerminal(stderr)) {
  pause();
  interruptArrived = false;
  struct sigaction action {};
  action.sa_handler = [](int) { interruptArrived = true; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, catchesInterrupts ? &action : nullptr, &formerAction_);
}

TerminalWatch::~TerminalWatch() {
  sigaction(SIGINT, &formerAction_, nullptr);
  pause();
}

void TerminalWatch::tick(std::string_view detail) {
  const Clock::time_point now = Clock::now();
  if (!isOnTerminal_ || now < quietUntil_)
    return;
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

bool TerminalWatch::wasInterrupted() const { return interruptArrived; }

} // namespace lfc::tools
