// A program of this build on a pseudo-terminal, with the test at the keyboard.
#pragma once

#include "os/descriptor.h"
#include "tests/support/sandbox.h"

namespace lfc::test {

/// Each wait that is in vain fails the test, and shows what was on the screen.
class Terminal {
public:
  Terminal(const Sandbox &box, std::vector<std::string> arguments,
           std::vector<std::string> environment = {"TERM=xterm", "LC_ALL=C.UTF-8"});
  Terminal(const Terminal &) = delete;
  ~Terminal();

  void type(std::string_view keys);
  /// Waits for `text`, and returns what was shown between the last such wait and it.
  std::string expect(std::string_view text);
  /// Waits for `prompt`, and until the program sleeps in its read.
  std::string expectPrompt(std::string_view prompt);

  void signal(int number) const;
  /// Waits for the end, and returns the status as a shell gives it.
  int status();
  /// Whether the terminal echoes and gathers lines, as it did at the start.
  bool isCooked() const;

private:
  void readMore();

  os::Descriptor screen_;
  os::Descriptor device_; // the program's side, held open so that its settings outlive it
  pid_t child_ = 0;
  std::string shown_;
};

} // namespace lfc::test
