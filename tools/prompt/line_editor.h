// Reading a line at a prompt.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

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

struct Editing {
  /// The file that keeps the lines between runs is `lfc/NAME`, in the user's folder for state.
  std::string historyName;
  /// If set, gives the words that may stand for the one before the cursor, which Tab then
  /// completes.
  std::function<std::vector<std::string>(std::string_view line, size_t wordStart)> complete;
};

/// Holds for all prompts. Requires: there has been none yet.
void setEditing(Editing editing);

/// Writes `prompt`, which is one line, and reads a line from C's `stdin`. On a terminal that can be
/// edited, and earlier ones recalled, if the program was built with libedit.
PromptReply promptForLine(const std::string &prompt);

/// Adds a line to those that can be recalled, on a terminal.
void remember(const std::string &line);

} // namespace lfc::tools
