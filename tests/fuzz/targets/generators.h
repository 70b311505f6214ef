// Small inputs for each target, most of them valid: examples and random programs, thinned out.
#pragma once

#include <string>

#include "tests/random/makers/dice.h"

namespace lfc::fuzz {

std::string generateLf(test::Dice &dice);
std::string generateProofs(test::Dice &dice);
std::string generateCommands(test::Dice &dice);
std::string generateLprolog(test::Dice &dice);

// These compile one of the above.
std::string generateWam(test::Dice &dice);
std::string generateLinked(test::Dice &dice);
std::string generateObject(test::Dice &dice);
std::string generateClauses(test::Dice &dice);

} // namespace lfc::fuzz
