// The module being generated, and what all its emitters share.
#pragma once

#include <optional>

#include "codegen/assembler.h"
#include "codegen/source_mapper.h"
#include "codegen/suspensions.h"
#include "codegen/symbols.h"
#include "ir/wam/code.h"

namespace lfc::codegen {

/// Emitters keep these two registers for sequences of their own. No value stays in them.
inline constexpr uint32_t kScratch = 254;
inline constexpr uint32_t kOtherScratch = 255;

struct Output {
  explicit Output(ir::wam::Module &source)
      : source(source), assembler(module), symbols(source.signature, module),
        mapper(source.signature, module), directLabels(source.signature.constants.size()),
        isAssumed(directLabels.size()) {}

  bool isObject() const { return source.linkage == ir::Program::Linkage::Separate; }

  ir::wam::Module &source;
  abi::Module module;
  Assembler assembler;
  Symbols symbols;
  SourceMapper mapper;
  abi::Label failure = assembler.newLabel();           // of a `fail` instruction
  std::optional<abi::Label> unsharedTest;              // once some code calls it
  std::optional<abi::Label> solveRoutine;              // likewise: `solve` as a procedure
  std::vector<std::optional<abi::Label>> directLabels; // by the procedure's name
  std::vector<bool> isAssumed;                         // likewise: whether this code does that
  bool makesRedexes = false; // this code, or any that it may be linked with
  KindSet reducedKinds = 0;  // whose constructors have their functions reduced as they are read
};

} // namespace lfc::codegen
