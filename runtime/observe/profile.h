// What the observer has counted, and the two forms in which it is written.
#pragma once

#include "runtime/engine/state.h"
#include "runtime/observe/call_tree.h"
#include "teyjus_abi/routines.h"

namespace lfc::runtime {

struct Profile {
  explicit Profile(abi::Module observed)
      : module(std::move(observed)), costs(module.code.size()), fallThroughs(module.code.size()) {}
  Profile(const Profile &) = delete;

  abi::Module module;
  abi::Routines routines{module};

  std::vector<Cost> costs;            // by instruction
  std::vector<uint64_t> fallThroughs; // by instruction: how often the next one has followed it
  Cost ofQueries;                     // before their first instruction
  CallTree calls;
};

/// Tables for people to read.
std::string tablesOf(const Profile &profile, const State &state);

/// One file for them all.
std::string callgrindOf(const std::vector<const Profile *> &profiles);

} // namespace lfc::runtime
