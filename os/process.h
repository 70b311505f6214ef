// Running another program. No shell is involved, so arguments stay data.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lfc::os {

struct Command {
  std::vector<std::string> arguments;   // the first is the program: a path, or a name on PATH
  std::string input;                    // all of its standard input
  std::string folder;                   // where it runs; empty for here
  std::vector<std::string> environment; // NAME=VALUE settings on top of ours
  bool largeStack = false;              // give it as much stack as the system allows
  unsigned timeoutSeconds = 0;          // kill it after so long; 0 for never

  /// If set, gets standard output in pieces as it comes, and also an empty piece every 100 ms while
  /// nothing comes. `ProcessResult::out` then stays empty. Returning false kills the child.
  std::function<bool(std::string_view)> onOutput;
};

struct ProcessResult {
  int status = 0; // as a shell gives it: 128 + signal if a signal ended the child
  int signal = 0;
  std::string out;
  std::string err;
};

/// Waits for the child, which never outlives the call. Throws a Failure if it cannot be started.
ProcessResult runProcess(const Command &command);

} // namespace lfc::os
