// Modules for the tests of the format.
#pragma once

#include "teyjus_abi/module.h"

namespace lfc::test {

/// A valid module with every kind of symbol and table, and every instruction that `format` allows.
abi::Module sampleModule(abi::Format format);

} // namespace lfc::test
