// Links objects into a module that a machine can run.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "ir/pipeline.h"
#include "teyjus_abi/module.h"

namespace lfc::driver {

struct LinkOptions {
  /// If the passes are on and all objects carry their clauses, these are compiled together.
  ir::Options optimizer;
  std::function<void(const std::string &)> onRead; // if set, is told the name of each object file
};

enum class LinkMethod : uint8_t {
  OneProgram,
  Recompiled, // each module by itself, knowing which of its predicates the others leave alone
  AsTheyStand,
};

struct Linked {
  abi::Module module;
  LinkMethod method = LinkMethod::AsTheyStand;
  std::string reason;             // for the method, as a phrase
  std::vector<std::string> paths; // of the files that were read

  /// One line.
  std::string explanation() const;
};

/// Links the object at `file`, which may be `-`, with those of all modules that it needs. These are
/// sought as usual, and then beside it. Throws std::runtime_error.
Linked link(const std::string &file, const LinkOptions &options = {});

} // namespace lfc::driver
