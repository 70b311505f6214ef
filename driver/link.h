// Links objects into a module that a machine can run.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "teyjus_abi/module.h"

namespace lfc::driver {

struct LinkOptions {
  std::function<void(const std::string &)> onRead; // if set, is told the name of each object file
};

struct Linked {
  abi::Module module;
  std::vector<std::string> paths; // of the files that were read
};

/// Links the object at `file`, which may be `-`, with those of all modules that it needs. These are
/// sought as usual, and then beside it. Throws std::runtime_error.
Linked link(const std::string &file, const LinkOptions &options = {});

} // namespace lfc::driver
