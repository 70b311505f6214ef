// Shows queries and their answers on standard output, in Twelf's layout.
#pragma once

#include <fmt/format.h>

#include "os/console.h"
#include "tools/lfc/terminal_watch.h"

namespace lfc::tools {

class Transcript : public driver::Listener {
public:
  /// At once, since a long search may follow.
  static void show(std::string_view text) {
    os::writeStdout(text);
    os::flushStdout();
  }

  std::unique_ptr<driver::Watch> watchSearch(bool onRequest) override {
    return std::make_unique<TerminalWatch>(onRequest || isAtPrompt);
  }
  void onQuery(std::string_view heading) override { tell(fmt::format("{}\n", heading)); }
  void onSolution(uint64_t number, std::string_view bindings) override {
    tell(fmt::format("---------- Solution {} ----------\n{}", number, bindings));
  }
  void onEndOfQuery() override { tell("____________________________________________\n"); }
  void onExhaustion(uint64_t solutions) override {
    tell(solutions == 0 ? "No solution.\n" : "No more solutions.\n");
  }
  /// Whoever has started the program must see that Ctrl-C has ended it.
  void onInterruption() override {
    if (!isAtPrompt)
      std::raise(SIGINT);
  }
  void onTrace(std::string_view line) override { os::writeStderr(fmt::format("{}\n", line)); }
  void onDefinition(std::string_view declaration) override {
    tell(fmt::format("{}\n", declaration));
  }

  bool isAtPrompt = false;

private:
  virtual void tell(std::string_view text) { show(text); }
};

} // namespace lfc::tools
