#include "teyjus_abi/memory.h"

#include <algorithm>
#include <fmt/core.h>

namespace lfc::abi {

uint64_t codeSize(const Module &module) {
  uint64_t size = 0;
  for (const Instruction &instruction : module.code)
    size += instruction.info().memorySize;
  return size;
}

uint64_t tjsimMemoryFor(const Module &module) {
  // tjsim loads the code into the sixteenth of its memory that the unification stack grows in, and
  // does not keep the two apart. Half of that area is left to each.
  constexpr uint64_t kCodeBytesPerUnit = 1024 * 8 / 32;
  return std::max(kMinTjsimMemory, (codeSize(module) + kCodeBytesPerUnit - 1) / kCodeBytesPerUnit);
}

std::string tjsimMemoryAdvice(const Module &module) {
  const uint64_t needed = tjsimMemoryFor(module);
  if (needed <= kDefaultTjsimMemory)
    return "";
  if (needed <= kMaxTjsimMemory)
    return fmt::format("the module '{}' is large: run it with lfsim, or with tjsim -k {}",
                       module.name, needed);
  return fmt::format("the module '{}' is too large for tjsim: it needs -k {}, and the most is {}; "
                     "run it with lfsim",
                     module.name, needed, kMaxTjsimMemory);
}

} // namespace lfc::abi
