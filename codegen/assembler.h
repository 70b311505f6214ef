// Appends instructions to a module, and lets them name places that are not there yet.
#pragma once

#include <vector>

#include "teyjus_abi/module.h"

namespace lfc::codegen {

/// Until `finish`, every label in the module's code and tables is a number from `newLabel`.
class Assembler {
public:
  explicit Assembler(abi::Module &module) : module_(module) {}

  abi::Label newLabel() {
    places_.push_back(0);
    return static_cast<abi::Label>(places_.size() - 1);
  }
  void place(abi::Label label) { places_[label] = static_cast<abi::Label>(module_.code.size()); }

  void emit(abi::Opcode opcode, uint32_t a = 0, uint32_t b = 0, uint32_t c = 0) {
    module_.code.emplace_back(opcode, a, b, c);
  }
  void switchOnTerm(abi::TermSwitch exits);
  /// Requires: at most 255 entries.
  void switchOnConstant(abi::ConstantSwitch table);

  /// Puts the places of labels where their numbers were.
  void finish();

private:
  abi::Module &module_;
  std::vector<abi::Label> places_;
};

} // namespace lfc::codegen
