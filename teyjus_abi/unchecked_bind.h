// The sequence that stands for an instruction which Teyjus lacks: it binds an unbound variable V to
// any term T, in constant time and with no check.
//
//         put_app K, V, 0                 leaves the structure pointer at the top of the heap
//         get_p_constant V, true, Next    binds V to a new cell there
//   Next: set_value T                     overwrites that cell
//
// V must not be a redex, whose reduction would move the top. The sequence rests on how the stock
// simulator lays out its heap; another machine recognises it.
#pragma once

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// Whether the two instructions from `start` on are the first two of the sequence.
inline bool startsUncheckedBind(const Module &module, size_t start) {
  const std::vector<Instruction> &code = module.code;
  return start + 1 < code.size() && code[start].opcode() == Opcode::put_app &&
         code[start].operand(2) == 0 && code[start + 1].opcode() == Opcode::get_p_constant;
}

} // namespace lfc::abi
