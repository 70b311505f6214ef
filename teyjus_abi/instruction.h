// One decoded instruction, and what the instruction table says about each opcode.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "teyjus_abi/instruction_table.h"

namespace lfc::abi {

enum class Opcode : uint8_t {
#define LFC_ENUMERATE(name, code, ...) name = code,
  LFC_INSTRUCTIONS(LFC_ENUMERATE)
#undef LFC_ENUMERATE
};

enum class Operand : uint8_t {
  // One byte.
  Reg,         // a register; arguments start at 1
  Slot,        // a slot of the frame, from 1
  ClosureSlot, // a slot of the frame that made the running assumption
  Count,       // a small number
  Builtin,     // see `builtinNumber`
  // Wider.
  Const,          // a ConstId
  Kind,           // a KindId
  Label,          // an index into Module::code
  Int,            // the bits of an int32_t
  Mantissa,       // see `Real`
  Exponent,       // see `Real`
  String,         // an index into Module::strings
  Implication,    // an index into Module::implications
  Import,         // an index into Module::imports
  TermSwitch,     // an index into Module::termSwitches
  ConstantSwitch, // an index into Module::constantSwitches
  IndexSwitch,    // an index into Module::indexSwitches
};

constexpr bool isByte(Operand kind) { return kind <= Operand::Builtin; }

inline constexpr uint32_t kMaxByteOperand = 255;
inline constexpr size_t kMaxOperands = 3;

struct OpcodeInfo {
  std::string_view name;
  uint8_t memorySize; // the unit of labels and of the code size in a file
  uint8_t operandCount = 0;
  std::array<Operand, kMaxOperands> operands{};
  std::array<uint8_t, kMaxOperands> places{}; // among the byte operands, or among the wide ones

  constexpr OpcodeInfo(std::string_view identifier, uint8_t size,
                       std::initializer_list<Operand> kinds)
      : name(identifier.substr(0, identifier.find_last_not_of('_') + 1)), memorySize(size) {
    uint8_t bytes = 0;
    uint8_t words = 0;
    for (const Operand kind : kinds) {
      operands[operandCount] = kind;
      places[operandCount++] = isByte(kind) ? bytes++ : words++;
    }
  }
};

inline constexpr auto kOpcodes = [] {
  using enum Operand;
#define LFC_DESCRIBE(name, code, size, ...) OpcodeInfo(#name, size, {__VA_ARGS__}),
  return std::array{LFC_INSTRUCTIONS(LFC_DESCRIBE)};
#undef LFC_DESCRIBE
}();

constexpr const OpcodeInfo &infoOf(Opcode opcode) { return kOpcodes[static_cast<size_t>(opcode)]; }

/// Operands are numbered from 0 in the order of the table.
class Instruction {
public:
  /// Throws `Error` if a one-byte operand does not fit, as does `setOperand`: nothing ever wraps.
  explicit Instruction(Opcode opcode, uint32_t a = 0, uint32_t b = 0, uint32_t c = 0)
      : opcode_(opcode) {
    const std::array values{a, b, c};
    for (size_t i = 0; i < info().operandCount; ++i)
      setOperand(i, values[i]);
  }

  Opcode opcode() const { return opcode_; }
  const OpcodeInfo &info() const { return infoOf(opcode_); }

  uint32_t operand(size_t i) const {
    const size_t place = info().places[i];
    return isByte(info().operands[i]) ? bytes_[place] : words_[place];
  }

  void setOperand(size_t i, uint32_t value) {
    const size_t place = info().places[i];
    if (!isByte(info().operands[i]))
      words_[place] = value;
    else if (value <= kMaxByteOperand)
      bytes_[place] = static_cast<uint8_t>(value);
    else
      rejectOperand(value);
  }

  bool operator==(const Instruction &) const = default;

private:
  [[noreturn]] void rejectOperand(uint32_t value) const;

  Opcode opcode_;
  std::array<uint8_t, 3> bytes_{};
  std::array<uint32_t, 2> words_{};
};

static_assert(sizeof(Instruction) == 12, "modules reach millions of instructions");

/// A real literal, mantissa / 2^31 * 2^exponent, as the bits of its two int32_t operands.
struct Real {
  uint32_t mantissa;
  uint32_t exponent;
};

Real encodeReal(double value);
/// Teyjus goes on to round the result to a float.
double decodeReal(Real real);

/// Whether control can go on to the next instruction, at once or on a return or a retry.
bool canFallThrough(Opcode opcode);

} // namespace lfc::abi
