// The machines that can run a linked module, and what they print.
#pragma once

#include "tests/support/sandbox.h"

namespace lfc::test {

/// lfsim, and the stock simulator if it is installed.
Words simulators();

/// What `variable` is bound to in each answer that a simulator has printed.
Words valuesOf(std::string_view variable, const std::string &output);

/// The values of R in one text, each followed by a semicolon.
std::string valuesOfR(const std::string &output);

} // namespace lfc::test
