// Shows queries and their answers on standard output, and traces on standard error.
#pragma once

#include <csignal>

#include "os/console.h"
#include "tools/lfc/terminal_watch.h"
#include "tools/terminal/transcript.h"

namespace lfc::tools {

class TerminalTranscript final : public Transcript {
public:
  std::unique_ptr<driver::Watch> watchSearch(bool onRequest) override {
    return std::make_unique<TerminalWatch>(onRequest || isAtPrompt);
  }
  void onExhaustion(uint64_t solutions) override {
    tell(solutions == 0 ? "No solution.\n" : "No more solutions.\n");
  }
  /// Whoever has started the program must see that Ctrl-C has ended it.
  void onInterruption() override {
    if (!isAtPrompt)
      std::raise(SIGINT);
  }
  void onTrace(std::string_view line) override { os::writeStderr(fmt::format("{}\n", line)); }

private:
  void tell(std::string_view text) override { os::showAtOnce(text); }
};

} // namespace lfc::tools
