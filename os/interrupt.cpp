#include "os/interrupt.h"

#include <cerrno>
#include <poll.h>

#include "os/cleanup.h"

namespace lfc::os {

InterruptTrap::InterruptTrap(int flags, std::function<void()> onSignal)
    : onSignal_(std::move(onSignal)), older_(newest.exchange(this)) {
  struct sigaction action {};
  action.sa_handler = [](int) {
    InterruptTrap &trap = *newest;
    trap.hasSprung_ = true;
    trap.onSignal_();
  };
  action.sa_flags = flags;
  sigaction(SIGINT, &action, &formerAction_);
}

InterruptTrap::~InterruptTrap() {
  sigaction(SIGINT, &formerAction_, nullptr);
  newest = older_;
}

bool InterruptTrap::waitForInput(int descriptor) const {
  {
    const SignalsHeld held; // or one could come between the test and the wait
    pollfd event{descriptor, POLLIN, 0};
    while (!hasSprung_ && ppoll(&event, 1, nullptr, &held.previousMask()) < 0 && errno == EINTR) {
    }
  }
  return !hasSprung_;
}

bool InterruptTrap::areInterruptsIgnored() {
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  return action.sa_handler == SIG_IGN;
}

} // namespace lfc::os
