// What lfc's operands stand for (docs/command-line.md).
#pragma once

#include "frontend/source/files.h"
#include "tools/lfc/settings.h"

namespace lfc::tools {

enum class Language : uint8_t { Lf, Wam, Lprolog };

struct Inputs {
  Language language;
  std::vector<std::string> paths; // to load; none for lambda Prolog, which is sought by its stem
  std::string stem;               // of the default output
  bool isModuleName = false;      // the operand was a name, as tjcc takes it, and not a file
};

/// Judges by the names of the operands. Standard input has none, so it is read into `files`.
Inputs identifyInputs(const Settings &settings, source::Files &files);

} // namespace lfc::tools
