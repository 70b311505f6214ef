// How much memory the stock simulator must be given to load a module.
#pragma once

#include <cstdint>
#include <string>

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// Values of `tjsim -k`, which counts in units of 1024 words.
inline constexpr uint64_t kMinTjsimMemory = 11;
inline constexpr uint64_t kDefaultTjsimMemory = 65536;
inline constexpr uint64_t kMaxTjsimMemory = 271360;

/// The size of the code in Teyjus's memory, in bytes.
uint64_t codeSize(const Module &module);

/// The least `tjsim -k` under which the module's code is safe. It may exceed `kMaxTjsimMemory`.
uint64_t tjsimMemoryFor(const Module &module);

/// A sentence that tells the user which `-k` the module needs. Empty if the default will do.
std::string tjsimMemoryAdvice(const Module &module);

} // namespace lfc::abi
