// Each fuzz target takes any bytes as far through the compiler as they go, in memory.
//
// It returns the message with which the input was refused, or "". Anything else that happens, such
// as an exception, is a fault of ours.
#pragma once

#include <string>
#include <string_view>

#include "teyjus_abi/module.h"

namespace lfc::fuzz {

/// The size of the input chooses the encoding.
std::string compileLf(std::string_view input);
/// The meta-theory of LF. The size of the input chooses whether it may be unsafe.
std::string checkProofs(std::string_view input);
/// Each line that starts with `sig ` or `module ` starts a file. The last module is linked.
std::string compileLprolog(std::string_view input);
std::string compileWam(std::string_view input);
std::string loadLinked(std::string_view input);
std::string linkObject(std::string_view input);
/// What an object carries for the linker, with one source file.
std::string compileClauses(std::string_view input);

/// A module that we have accepted or made must be one that we can write and read again.
abi::Module rewritten(const abi::Module &module);

} // namespace lfc::fuzz
