// A client on standard input and output, which interrupts with SIGINT.
#pragma once

#include "os/console.h"
#include "os/interrupt.h"
#include "tools/server/client.h"

namespace lfc::tools::server {

/// It has no line editing, even on a terminal: Emacs starts its server on one.
class StandardStreams final : public Client {
public:
  bool readInto(std::string &buffer) override;
  void write(std::string_view text) override { os::showAtOnce(text); }
  bool hasInterrupted() override { return trap_.hasSprung(); }
  void forgetInterrupt() override { trap_.reset(); }

private:
  os::InterruptTrap trap_{SA_RESTART};
};

} // namespace lfc::tools::server
