// How many eigenvariables share a level. lfc gives each its own, and tjcc one to a run of `pi`s.
#pragma once

#include <vector>

#include "teyjus_abi/module.h"

namespace lfc::runtime {

/// For each symbol, the most constants that a level which has it can have, or 0 if unknown.
std::vector<uint32_t> findUniverseSizes(const abi::Module &module);

} // namespace lfc::runtime
