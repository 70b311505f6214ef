// tjsim gives seven sixteenths of its memory to the heap, which starts with the module's tables,
// and the last sixteenth to the unification stack. The code lies at the end of that, and the
// stack's start is moved up by the code's size as well. Nothing stops the stack from growing into
// the code.
#include "teyjus_abi/memory.h"

#include <algorithm>
#include <fmt/format.h>

namespace lfc::abi {
namespace {

/// A quarter of the default leaves the unification stack 8 MiB, or half a million waiting pairs.
constexpr uint64_t kLeastSearchMemory = kDefaultTjsimMemory / 4;

/// An upper bound, in bytes.
uint64_t tablesSize(const Module &module) {
  constexpr uint64_t kBytesPerItem = 64;
  uint64_t items = module.kindCount() + module.constantCount() + module.strings.size();
  uint64_t text = 0;
  for (const Kind &kind : module.kinds)
    text += kind.name.size();
  for (const Constant &constant : module.constants)
    text += constant.name.size();
  for (const std::string &string : module.strings)
    text += string.size();
  for (const Skeleton &skeleton : module.skeletons)
    items += skeleton.size();
  for (const ConstantSwitch &table : module.constantSwitches)
    items += table.size();
  for (const PredicateTable &table : module.implications)
    items += 1 + table.entries.size();
  for (const ImportTable &table : module.imports)
    items += 1 + table.predicates.entries.size() + table.locals.size();
  return items * kBytesPerItem + text;
}

} // namespace

uint64_t codeSize(const Module &module) {
  uint64_t size = 0;
  for (const Instruction &instruction : module.code)
    size += instruction.info().memorySize;
  return size;
}

uint64_t tjsimMemoryTakenBy(const Module &module) {
  const uint64_t bytes = std::max(2 * codeSize(module) * 16, tablesSize(module) * 16 / 7);
  return (bytes + kTjsimMemoryUnit - 1) / kTjsimMemoryUnit;
}

bool fitsTjsim(const Module &module) {
  return tjsimMemoryTakenBy(module) + kLeastSearchMemory <= kMaxTjsimMemory;
}

std::string tjsimMemoryAdvice(const Module &module) {
  const uint64_t taken = tjsimMemoryTakenBy(module);
  if (taken + kLeastSearchMemory <= kDefaultTjsimMemory)
    return "";
  if (!fitsTjsim(module))
    return fmt::format(
        "the module '{}' is too large for tjsim, whatever its memory; run it with lfsim",
        module.name);
  return fmt::format("the module '{}' is large: run it with lfsim, or with tjsim -k {}",
                     module.name, std::min(taken + kDefaultTjsimMemory, kMaxTjsimMemory));
}

} // namespace lfc::abi
