// Reading a line at a prompt.
#pragma once

#include <string>
#include <string_view>

namespace lfc::tools {

struct PromptReply {
  enum class Kind {
    Line,
    EndOfInput,
    Interrupted, // Ctrl-C on a terminal; it does not reach the program's own handler
  };

  Kind kind = Kind::Line;
  std::string text; // without the line end

  std::string_view trimmedText() const;
};

/// Writes `prompt`, which is one line, and reads a line from C's `stdin`. On a terminal that can be
/// edited, and earlier ones recalled, if the program was built with libedit.
/// `remember` is false for answers such as "y" that are not worth recalling.
PromptReply promptForLine(const std::string &prompt, bool remember = true);

} // namespace lfc::tools
