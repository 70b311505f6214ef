// What Tab does at a prompt.
#pragma once

#include "tools/prompt/line_editor.h"

namespace lfc::tools {

struct Completion {
  std::string addition; // to be typed
  std::string choices;  // or else, to be listed: whole lines
};

/// `line` ends at the cursor. Where no word does, or nothing is completed, Tab is white space, as
/// it is in a file from which a query is pasted.
Completion complete(std::string_view line, const Editing &editing, bool isPasted);

} // namespace lfc::tools
