// What lfc adds after the end of Teyjus's format, where the stock tools do not look: the source
// map, the names of local symbols, and the clauses. docs/bytecode.md draws it.
#pragma once

#include <string>
#include <string_view>

#include "teyjus_abi/module.h"

namespace lfc::abi {

inline constexpr std::string_view kAppendixMark = "lfc\x1A";
inline constexpr uint8_t kAppendixVersion = 1;

/// Adds to `file`, which holds the module in Teyjus's format, unless there is nothing to add.
void writeAppendix(const Module &module, std::string &file);

/// Reads what follows the first `start` bytes of `file`. An appendix that is whole and of another
/// version is passed over. Throws `Error`, whose message goes on from the name of the file.
void readAppendix(std::string_view file, size_t start, Module &module);

/// Puts the checksum of all else into the last bytes of a file that has an appendix.
void seal(std::string &file);

/// Leaves only what Teyjus's format holds.
void strip(Module &module);

} // namespace lfc::abi
