// From the name of a lambda Prolog module to its code.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "frontend/lprolog/loader.h"
#include "frontend/lprolog/merge.h"
#include "ir/pipeline.h"
#include "teyjus_abi/module.h"

namespace lfc::driver {

struct ModuleRequest {
  std::string stem; // "src/m" for `src/m.mod`; the default output is this and an extension
  ir::Program::Linkage linkage = ir::Program::Linkage::Separate;
  lprolog::LoadOptions options;

  /// With Whole linkage, makes the Separate program of a module that is written in LF, from the
  /// path of its `.elf` or `.cfg` and its name. After errors, which it reports, it returns nothing.
  std::function<std::optional<ir::Program>(const std::string &, const std::string &)> encode;
};

/// `others` is empty, unless a whole program was requested and some module in it imports. Since
/// the IR cannot say that, all of them then stay Separate programs, to be linked.
struct LoadedModules {
  ir::Program top;
  lprolog::Programs others;
};

/// Reports errors in tjcc's form, and then returns nothing. Throws ir::LimitError.
std::optional<LoadedModules> loadModules(const ModuleRequest &request, source::Files &files,
                                         source::Diagnostics &diagnostics);

/// An object or a linked module, as requested. Throws ir::LimitError.
abi::Module compileModules(LoadedModules modules, const ir::Options &options);

} // namespace lfc::driver
