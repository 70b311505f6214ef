// Checks all of a module that can be checked without running it.
#pragma once

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// Throws `Error`, which names the table or instruction, unless:
/// - every count and number fits the file format;
/// - every operand and table entry names a kind, constant, string, table, builtin or instruction
///   that exists, no slot is 0, and a switch's count is the size of its table. Teyjus's tools wrap
///   that count past 255, so only its low byte is compared;
/// - every skeleton is one whole type, with kinds at their arities;
/// - control cannot run off the end of the code;
/// - a linked module has import table 0 and no `*_link_only` instruction.
///
/// What registers, slots and the stack hold when an instruction runs is not checked.
void verify(const Module &module);

} // namespace lfc::abi
