// From the name of a lambda Prolog module to its clauses.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "frontend/lprolog/loader.h"
#include "frontend/lprolog/whole/join.h"

namespace lfc::driver {

struct ModuleRequest {
  std::string stem; // "src/m" for `src/m.mod`
  lprolog::LoadOptions options;

  /// If set, all modules that the first needs are loaded too. This makes the program of one that is
  /// written in LF, from the path of its `.elf` or `.cfg` and its name. After errors, which it
  /// reports, it returns nothing.
  std::function<std::optional<ir::Program>(const std::string &, const std::string &)> encode;
};

/// Reports errors in tjcc's form, and then returns nothing. Throws ir::LimitError.
std::optional<lprolog::Programs> loadModules(const ModuleRequest &request,
                                             lprolog::Library &library);

} // namespace lfc::driver
