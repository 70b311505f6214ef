// How much memory the stock simulator must be given to run a module (docs/bytecode.md).
#pragma once

#include <cstdint>
#include <string>

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// Values of `tjsim -k`, which counts in units of 1024 words.
inline constexpr uint64_t kTjsimMemoryUnit = 8192;
inline constexpr uint64_t kDefaultTjsimMemory = 65536;
inline constexpr uint64_t kMaxTjsimMemory = 271360;

/// The size of the code in Teyjus's memory, in bytes.
uint64_t codeSize(const Module &module);

/// The part of `tjsim -k` that the module itself uses up. With so much more, a search has the room
/// in each area that it would have beside an empty module.
uint64_t tjsimMemoryTakenBy(const Module &module);

/// Whether the largest `-k` leaves a search enough room.
bool fitsTjsim(const Module &module);

/// A sentence that tells the user which `-k` the module needs. Empty if the default will do.
std::string tjsimMemoryAdvice(const Module &module);

} // namespace lfc::abi
