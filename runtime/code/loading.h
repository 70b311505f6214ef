// The steps of loading that program.h lists.
#pragma once

#include "runtime/code/program.h"

namespace lfc::runtime {

/// Which instructions control can reach other than from the one before, or by skipping types.
std::vector<bool> findTargets(const abi::Module &module);

/// Throws an Error unless each `set_` and `unify_` instruction has a cell to work on.
void checkSequences(const abi::Module &module, const std::vector<bool> &targets);

/// Every target starts with a `label`.
std::vector<Op> translate(const abi::Module &module, const Program &program,
                          const std::vector<bool> &targets, Strings &strings, bool observed);

/// Ensures: each register that is read has the value that it had; what is dropped is `nothing`.
void foldConstants(std::vector<Op> &code, Heap &heap);

} // namespace lfc::runtime
