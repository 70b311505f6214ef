#include "tests/fuzz/targets/targets.h"

#include <filesystem>

#include <llvm/ADT/ScopeExit.h>

#include "os/cleanup.h"
#include "os/files.h"
#include "tools/server/server.h"
#include "tools/terminal/words.h"

namespace lfc::fuzz {
namespace {

/// Sends all its commands at once, and interrupts each that goes on for long.
class ImpatientClient final : public tools::server::Client {
public:
  explicit ImpatientClient(std::string_view commands) : commands_(commands) {}

  bool readInto(std::string &buffer) override {
    buffer += commands_;
    return false;
  }
  void write(std::string_view text) override {
    reply_ += text;
    if (text == "%% ABORT %%\n" && firstRefusal.empty())
      firstRefusal = reply_;
  }
  bool hasInterrupted() override { return ++questions_ > kPatience; }
  void forgetInterrupt() override {
    questions_ = 0;
    reply_.clear();
  }

  std::string firstRefusal;

private:
  static constexpr size_t kPatience = 40;

  std::string_view commands_;
  std::string reply_;
  size_t questions_ = 0;
};

/// The server only reads it.
std::string makeFolder() {
  static const os::TemporaryFolder folder;
  std::filesystem::create_directory(folder.path() + "/sub");
  os::replaceFile(folder.path() + "/nat.elf", os::readFile(LFC_SOURCE_DIR "/examples/nat.elf"), {});
  os::replaceFile(folder.path() + "/sources.cfg", "nat.elf\n", {});
  return folder.path();
}

bool mayLeaveFolder(std::string_view commands) {
  std::istringstream lines{std::string(commands)};
  for (std::string line; std::getline(lines, line);) {
    const auto [name, path] = tools::splitFirstWord(tools::trimmed(line));
    if ((name == "make" || name == "Config.read" || name == "loadFile" || name == "OS.chDir") &&
        (path.find('/') != std::string::npos || path.starts_with("..")))
      return true;
  }
  return false;
}

} // namespace

std::string serveCommands(std::string_view input) {
  if (mayLeaveFolder(input))
    return "a path leads out of the folder";
  static const std::string folder = makeFolder();
  const auto goBack = llvm::make_scope_exit(
      [before = std::filesystem::current_path()] { std::filesystem::current_path(before); });
  std::filesystem::current_path(folder);
  ImpatientClient client(input);
  // Whole code would ask about an interrupt too seldom.
  tools::server::serve({.meta = meta::Options(),
                        .memoryLimit = 1 << 20,
                        .verify = input.size() % 2 == 0,
                        .fold = input.size() % 3 == 0,
                        .code = driver::Code::Quick},
                       client);
  return client.firstRefusal;
}

} // namespace lfc::fuzz
