// All that the server writes, and how much of it each level of `chatter` shows.
#pragma once

#include "tools/server/client.h"
#include "tools/terminal/transcript.h"

namespace lfc::tools::server {

/// What messages call the text of `readDecl` and `top`. Emacs knows this name.
inline constexpr const char *kInputName = "stdIn";

class Chatter final : public Transcript {
public:
  explicit Chatter(Client &client) : client_(client) {}

  /// At any level.
  void say(std::string_view text);

  std::unique_ptr<driver::Watch> watchSearch(bool onRequest) override;
  void onSolution(uint64_t number, std::string_view bindings) override;
  void onRequest() override { tell("Solving...\n"); }
  void onExhaustion(uint64_t /*solutions*/) override { say("No more solutions\n"); }
  void onTrace(std::string_view line) override { say(fmt::format("{}\n", line)); }
  void onFile(std::string_view name) override;
  void onEndOfFile(std::string_view name) override;
  void onStatement(llvm::function_ref<std::string()> print) override;
  bool wasInterrupted() const override { return client_.hasInterrupted(); }

  unsigned long level = 3;

private:
  void tell(std::string_view text) override;

  Client &client_;
  bool isInLine_ = false; // "[Loading file a.elf ..." waits for its bracket
};

} // namespace lfc::tools::server
