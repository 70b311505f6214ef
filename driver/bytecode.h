// Reads and writes `.lp` and `.lpo` files.
//
// A file names its sources from its own folder, so that they are found from anywhere, and the bytes
// do not depend on where a project lies. A module in memory names them from the current folder.
#pragma once

#include <optional>
#include <string>

#include "teyjus_abi/module.h"

namespace lfc::driver {

struct BytecodeFile {
  std::string name; // for messages: the path at which it was found
  abi::Module module;
};

/// Finds the file in the current folder or in TJPATH, and verifies it; `-` is standard input.
/// Throws std::runtime_error.
BytecodeFile readBytecode(const std::string &file, std::optional<abi::Format> expected = {});

/// The bytes that belong at `path`. With `strip`, only what Teyjus's format holds.
std::string encodeBytecode(abi::Module module, const std::string &path, bool strip);

} // namespace lfc::driver
