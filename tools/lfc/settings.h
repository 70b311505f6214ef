// What lfc's command line asks for (docs/command-line.md).
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/encode/options.h"
#include "ir/pipeline.h"
#include "tools/common/make_rule.h"

namespace lfc::tools {

enum class Mode : uint8_t { Compile, Check, Run };
enum class Emit : uint8_t { Lp, Lpo, Sig, Lprolog, Ir };
enum class Vm : uint8_t { Embedded, Tjsim };

struct Settings {
  Mode mode = Mode::Compile;
  std::vector<std::string> inputs;
  bool warnAll = false;
  encode::Options encoding;
  ir::Options optimizer;

  std::optional<Emit> emit;
  std::string output;
  std::string depfile;
  RuleStyle depfileStyle = RuleStyle::Make;

  Vm vm = Vm::Embedded;
  uint64_t memoryLimit = 0; // in bytes; 0 leaves it to the machine
  std::vector<std::string> queries;
  std::optional<uint64_t> solutions = 1; // of each of `queries`; nothing for all
  bool interactive = false;
  bool verify = false;

  bool readsStandardInput() const;

  /// Whether the file's own directives are run and shown, and not queries from the user.
  bool runsDirectives() const { return mode == Mode::Run && queries.empty() && !interactive; }
};

/// Throws UsageError, or Exit once it has answered an option such as --help.
Settings parseSettings(int argc, char **argv);

} // namespace lfc::tools
