// Reading a line at a prompt.
#pragma once

#include <string>

namespace lfc::tools {

struct PromptReply {
  enum class Kind {
    Line,
    EndOfInput,
    Interrupted, // Ctrl-C on a terminal; it does not reach the program's own handler
  };

  Kind kind = Kind::Line;
  std::string text; // without the line end
};

/// Writes `prompt` to stdout and reads a line from C's `stdin`. On a terminal the line can be
/// edited, and earlier ones recalled, if libedit is installed: it is loaded at the first prompt.
/// `remember` is false for answers such as "y" that are not worth recalling.
PromptReply promptForLine(const std::string &prompt, bool remember = true);

} // namespace lfc::tools
