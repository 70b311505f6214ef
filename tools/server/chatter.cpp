#include "tools/server/chatter.h"

#include <utility>

#include "frontend/lf/limits.h"

namespace lfc::tools::server {
namespace {

constexpr unsigned long kLevelOfStatements = 3;

/// Shows no progress, since an editor would keep each line of it.
class SilentWatch final : public driver::Watch {
public:
  explicit SilentWatch(Client &client) : client_(client) {}
  bool wasInterrupted() const override { return client_.hasInterrupted(); }

private:
  Client &client_;
};

} // namespace

void Chatter::say(std::string_view text) {
  if (text.empty())
    return;
  if (std::exchange(isInLine_, false))
    client_.write("\n");
  client_.write(text);
}

void Chatter::tell(std::string_view text) {
  if (level >= kLevelOfStatements)
    say(text);
}

std::unique_ptr<driver::Watch> Chatter::watchSearch(bool /*onRequest*/) {
  return std::make_unique<SilentWatch>(client_);
}

void Chatter::onSolution(uint64_t number, std::string_view bindings) {
  if (isAtPrompt)
    say(bindings);
  else
    Transcript::onSolution(number, bindings);
}

void Chatter::onFile(std::string_view name) {
  if (level == 0 || name == kInputName)
    return;
  say(level == 1 ? fmt::format("[Loading file {} ...", name)
                 : fmt::format("[Opening file {}]\n", name));
  isInLine_ = level == 1;
}

void Chatter::onEndOfFile(std::string_view name) {
  if (level == 0 || name == kInputName)
    return;
  isInLine_ = false;
  say(level == 1 ? "]\n" : fmt::format("[Closing file {}]\n", name));
}

void Chatter::onStatement(llvm::function_ref<std::string()> print) {
  if (level < kLevelOfStatements)
    return;
  try {
    say(print() + '\n');
  } catch (const lf::LimitExceeded &limit) { // no fault of the statement
    say(fmt::format("% not shown: {}\n", limit.what()));
  }
}

} // namespace lfc::tools::server
