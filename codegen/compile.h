// From the IR to a module of Teyjus bytecode. The same input gives the same module.
#pragma once

#include "ir/pipeline.h"
#include "teyjus_abi/module.h"

namespace lfc::codegen {

/// Linkage Whole gives a linked module, and Separate an object. Global kinds and constants keep
/// their names and their order. Throws ir::LimitError if the format cannot hold the module.
/// Requires: the code has been verified.
abi::Module generate(ir::wam::Module code);

/// `generate` after `ir::lower`.
abi::Module compile(ir::Program program, const ir::Options &options);

} // namespace lfc::codegen
