// Names as they are shown on a terminal.
#pragma once

#include <string>
#include <string_view>

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// Names and strings may hold any byte.
std::string escaped(std::string_view text, std::string_view alsoEscaped = "");

/// A symbol without a name in the appendix either is like "<local 96>".
std::string constantName(const Module &module, ConstId id);
std::string kindName(const Module &module, KindId id);

} // namespace lfc::abi
