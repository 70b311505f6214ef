// Makes a program small, and so quick to run, by leaving out statements that no other needs.
#pragma once

#include <string>

#include "tests/random/makers/dice.h"

namespace lfc::fuzz {

enum class Language : uint8_t { Lf, Lprolog };

/// A statement to a line, without comments, and within `size` if that can be done.
std::string thinnedOut(std::string_view program, Language language, size_t size, test::Dice &dice);

} // namespace lfc::fuzz
