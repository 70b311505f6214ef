#include "runtime/code/quantifiers.h"

#include <algorithm>

#include "teyjus_abi/pervasives.h"

namespace lfc::runtime {

Universes findUniverses(const abi::Module &module, Level moduleLevel) {
  using enum abi::Opcode;
  std::vector<uint32_t> sizes(module.constantCount());
  sizes[abi::pervasive::kEigenvariable] = 1;
  const auto &code = module.code;
  for (size_t at = 0; at < code.size(); ++at) {
    if (code[at].opcode() != set_univ_tag)
      continue;
    if (at == 0 || code[at - 1].opcode() != incr_universe)
      return {{}, moduleLevel}; // it might add a constant to any level
    const size_t first = at;
    while (at + 1 < code.size() && code[at + 1].opcode() == set_univ_tag)
      ++at;
    for (size_t each = first; each <= at; ++each) {
      uint32_t &size = sizes[code[each].operand(1)];
      size = std::max(size, uint32_t(at + 1 - first));
    }
  }
  return {std::move(sizes), moduleLevel};
}

} // namespace lfc::runtime
