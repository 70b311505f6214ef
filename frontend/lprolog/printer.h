// Exports a program as the `.sig` and `.mod` of one module, in the names of WritableNames.
#pragma once

#include <string>

#include "ir/program.h"

namespace lfc::lprolog {

enum class Dialect : uint8_t {
  Teyjus,
  Abella, // also read by Teyjus: an assumption is `G & G => A`, and variables avoid more names
};

// Both throw ir::LimitError if no header can hold the module's name, or the text would be too long.

/// Declares the global kinds, constants and operators. A constant's note is a comment above it.
std::string printSignature(const ir::Signature &signature);

/// Requires: the program is as a front end made it, and each constant has a type. Run-time types
/// are left for the reader to infer.
std::string printModule(const ir::Program &program, Dialect dialect = Dialect::Teyjus);

} // namespace lfc::lprolog
