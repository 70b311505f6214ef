// Small changes that leave an input nearly valid, so that it gets past the first checks.
#pragma once

#include <string>

#include "tests/random/makers/dice.h"

namespace lfc::fuzz {

/// Replaces, drops, repeats or moves a word, a bracketed group or a line.
std::string mutateText(std::string text, test::Dice &dice);

/// For LF with one statement on each line. Most changes keep it well-typed and alter what it
/// claims, or whether that holds.
std::string mutateProofs(std::string text, test::Dice &dice);

/// Changes a byte or two in their places, since offsets and counts depend on the length.
std::string mutateBytes(std::string bytes, test::Dice &dice);

} // namespace lfc::fuzz
