// A module that we have accepted or made must be one that we can write and read again.
#pragma once

#include <stdexcept>

#include "teyjus_abi/error.h"
#include "teyjus_abi/reader.h"
#include "teyjus_abi/writer.h"

namespace lfc::fuzz {

inline abi::Module rewritten(const abi::Module &module) {
  try {
    return abi::read(abi::write(module), "rewritten");
  } catch (const abi::Error &error) {
    throw std::logic_error(error.what());
  }
}

} // namespace lfc::fuzz
