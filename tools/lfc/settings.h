// What lfc's command line asks for (docs/command-line.md).
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/compile.h"
#include "driver/make_rule.h"

namespace lfc::tools {

enum class Mode : uint8_t { Compile, Check, Run, Serve };

struct Settings {
  Mode mode = Mode::Compile;
  std::vector<std::string> inputs;
  driver::Options options;

  std::optional<driver::Form> emit;
  std::string output;
  std::string depfile;
  driver::RuleStyle depfileStyle = driver::RuleStyle::Make;

  std::vector<std::string> queries;
  std::optional<uint64_t> solutions = 1; // of each of `queries`; nothing for all
  bool interactive = false;

  bool readsStandardInput() const;
};

/// Throws UsageError, or Exit once it has answered an option such as --help.
Settings parseSettings(int argc, char **argv);

} // namespace lfc::tools
