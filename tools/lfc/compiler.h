// lfc without --run or --check: from the inputs to the files that --emit names.
#pragma once

#include "frontend/source/diagnostics.h"
#include "tools/lfc/settings.h"

namespace lfc::tools {

enum class Language : uint8_t {
  Lf,
  Wam,
  Module, // known by name, as to tjcc: lambda Prolog, unless there is only LF of that name
};

/// Judges by the names of the inputs.
Language languageOf(const Settings &settings);

/// Writes every output or, after errors, none. Throws ir::LimitError.
void compile(const Settings &settings, source::Files &files, source::Diagnostics &diagnostics);

} // namespace lfc::tools
