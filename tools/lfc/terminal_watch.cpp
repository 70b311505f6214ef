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

TerminalWatch::TerminalWatch(bool atPrompt) : isOnTerminal_(os::isTerminal(stderr)) {
  pause();
  interruptArrived = false;
  struct sigaction action {};
  action.sa_handler = [](int) { interruptArrived = true; };
  action.sa_flags = SA_RESTART | (atPrompt ? 0 : SA_RESETHAND);
  sigaction(SIGINT, nullptr, &formerAction_);
  if (atPrompt || formerAction_.sa_handler != SIG_IGN)
    sigaction(SIGINT, &action, nullptr);
}

TerminalWatch::~TerminalWatch() {
  sigaction(SIGINT, &formerAction_, nullptr);
  pause();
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

bool TerminalWatch::wasInterrupted() const { return interruptArrived; }

} // namespace lfc::tools
