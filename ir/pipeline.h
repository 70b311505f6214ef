// The optimiser as its callers see it: named passes, and the options that steer them.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "ir/program.h"
#include "ir/wam/code.h"

namespace lfc::ir {

struct PassInfo {
  std::string_view name;
  std::string_view summary;
  std::string_view needs; // another pass, without which this one is left out too
};

/// The passes that can be switched off, in the order in which they run.
std::vector<PassInfo> listPasses();

/// Whether the options may have this name. Some that they accept are not listed.
bool isPassName(std::string_view name);

struct Options {
  bool optimize = true; // false switches every pass off
  std::vector<std::string> disabled;
  std::vector<std::string> printAfter;
  bool explain = false;
  std::vector<std::string> only; // if it has any predicates, those two show no others
  std::function<void(std::string_view)> report; // receives the text of printAfter and explain
};

/// Runs the passes on clauses, lowers the result, and runs the passes on code.
/// Throws LimitError.
wam::Module lower(Program program, const Options &options);

} // namespace lfc::ir
