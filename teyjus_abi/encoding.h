// The facts of the file format that the reader and the writer share. docs/bytecode.md draws it.
#pragma once

#include "teyjus_abi/module.h"

namespace lfc::abi::encoding {

constexpr uint64_t versionOf(Format format) { return format == Format::Linked ? 3 : 2; }

/// A label counts bytes of Teyjus's memory, where instructions are whole words.
inline constexpr uint64_t kWordBytes = 8;

/// The code of Lookup::Linear, which differs by table. Lookup::Hash is the next number.
inline constexpr uint8_t kImplicationLookups = 1;
inline constexpr uint8_t kImportLookups = 0;

/// How many bytes an operand takes in a file.
constexpr size_t sizeOf(Operand kind) {
  switch (kind) {
  case Operand::Const:
  case Operand::Kind: return 3;
  case Operand::Int:
  case Operand::Mantissa:
  case Operand::Exponent: return 4;
  case Operand::Label: return 8;
  case Operand::TermSwitch: return 32;
  default: return isByte(kind) ? 1 : 2;
  }
}

/// How many bytes the operands of each opcode take in a file.
inline constexpr auto kOperandBytes = [] {
  std::array<uint8_t, kOpcodes.size()> sizes{};
  for (size_t code = 0; code < sizes.size(); ++code)
    for (size_t i = 0; i < kOpcodes[code].operandCount; ++i)
      sizes[code] += sizeOf(kOpcodes[code].operands[i]);
  return sizes;
}();

} // namespace lfc::abi::encoding
