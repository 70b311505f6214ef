#include "teyjus_abi/memory.h"

#include <algorithm>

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

} // namespace lfc::abi
