// Chooses the machine's instructions for those that match and build terms, and steers them around
// the faults of the stock simulator.
#pragma once

#include "codegen/values.h"

namespace lfc::codegen {

class TermEmitter {
public:
  using Instruction = ir::wam::Instruction;
  using Operand = ir::wam::Operand;

  TermEmitter(Output &output, Values &values)
      : output_(output), assembler_(output.assembler), values_(values) {}

  void getStructure(const Instruction &instruction);
  void bindStructure(const Instruction &instruction);
  void unify(Operand left, Operand right);
  void bind(Operand variable, Operand value);
  /// Any of the instructions whose names start with put.
  void put(const Instruction &instruction);

  /// Counts the universes entered since the frame was made.
  int32_t universe = 0;

private:
  void openStructure(const Instruction &instruction);
  /// Returns the code that does the same if the subject is flexible, unless that is no different.
  std::vector<abi::Instruction> matchFields(const Instruction &instruction);
  bool canMatchInPlace(Operand field) const;
  void putStructure(uint32_t reg, Operand head, uint32_t count);
  void putLambda(uint32_t reg, uint32_t binders, Operand body);
  void setFields(ir::wam::Operands fields);
  void setValue(Operand value);
  void unifyInRegister(uint32_t reg, Operand other, bool isBase);
  void unifyWrapped(uint32_t reg, Operand other, bool isOtherFirst);
  size_t emitVoids(abi::Opcode opcode, ir::wam::Operands fields);

  Output &output_;
  Assembler &assembler_;
  Values &values_;
};

} // namespace lfc::codegen
