#include "teyjus_abi/instruction.h"

#include <cmath>
#include <fmt/format.h>

#include "teyjus_abi/error.h"

namespace lfc::abi {

#define LFC_CHECK_ORDER(mnemonic, code, ...)                                                       \
  static_assert(std::string_view(#mnemonic).starts_with(kOpcodes[code].name));
LFC_INSTRUCTIONS(LFC_CHECK_ORDER)
#undef LFC_CHECK_ORDER

void Instruction::rejectOperand(uint32_t value) const {
  throw Error(fmt::format("an operand of {} is {}, but the bytecode format holds at most {}",
                          info().name, value, kMaxByteOperand));
}

Real encodeReal(double value) {
  int exponent = 0;
  double fraction = std::frexp(value, &exponent);
  if (!std::isfinite(value)) { // a literal too large for a double: decodes to infinity again
    fraction = std::copysign(0.5, value);
    exponent = 1025;
  }
  const auto mantissa = static_cast<int32_t>(std::ldexp(fraction, 31));
  return {static_cast<uint32_t>(mantissa), static_cast<uint32_t>(exponent)};
}

double decodeReal(Real real) {
  const double fraction = std::ldexp(static_cast<int32_t>(real.mantissa), -31);
  return std::ldexp(fraction, static_cast<int32_t>(real.exponent));
}

bool canFallThrough(Opcode opcode) {
  switch (opcode) {
  case Opcode::execute:
  case Opcode::execute_name:
  case Opcode::execute_link_only:
  case Opcode::proceed:
  case Opcode::builtin:
  case Opcode::trust:
  case Opcode::trust_ext:
  case Opcode::try_else:
  case Opcode::retry_else:
  case Opcode::branch:
  case Opcode::switch_on_term:
  case Opcode::switch_on_constant:
  case Opcode::switch_on_bvar:
  case Opcode::switch_on_reg:
  case Opcode::stop:
  case Opcode::halt:
  case Opcode::fail: return false;
  default: return true;
  }
}

} // namespace lfc::abi
