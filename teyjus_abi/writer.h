// Encodes `.lp` and `.lpo` files.
#pragma once

#include <string>

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// The bytes of the file. Verifies the module first, so what the format cannot hold is an `Error`
/// that names the limit.
std::string write(const Module &module);

} // namespace lfc::abi
