#include "tools/lfc/watch.h"

#include <atomic>

#include <fmt/core.h>

#include "tools/common/console.h"

namespace lfc::tools {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view kEraseLine = "\r\x1B[K";

std::atomic<bool> interruptArrived = false;

} // namespace

Watch::Watch(bool catchesInterrupts) : isOnTerminal_(isTerminal(stderr)) {
  clear();
  interruptArrived = false;
  struct sigaction action {};
  action.sa_handler = [](int) { interruptArrived = true; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, catchesInterrupts ? &action : nullptr, &formerAction_);
}

Watch::~Watch() {
  sigaction(SIGINT, &formerAction_, nullptr);
  clear();
}

void Watch::tick(std::string_view detail) {
  const Clock::time_point now = Clock::now();
  if (!isOnTerminal_ || now < quietUntil_)
    return;
  quietUntil_ = now + 250ms;
  isShown_ = true;
  writeStderr(fmt::format("{}searching: {} s{}", kEraseLine, (now - start_) / 1s, detail));
}

void Watch::clear() {
  if (isShown_)
    writeStderr(kEraseLine);
  isShown_ = false;
  quietUntil_ = Clock::now() + 1s;
}

bool Watch::wasInterrupted() const { return interruptArrived; }

} // namespace lfc::tools
