// The natural numbers, with which most tests of LF compute.
#pragma once

#include "tests/support/repeat.h"

namespace lfc::test {

inline const std::string kNaturals = "nat : type. z : nat. s : nat -> nat.\n"
                                     "plus : nat -> nat -> nat -> type.\n"
                                     "plus/z : plus z N N.\n"
                                     "plus/s : plus (s M) N (s K) <- plus M N K.\n";

/// As an answer shows it: `s (s z)`.
inline std::string numeral(int value) {
  return value == 0 ? "z" : repeat(value - 1, "s (") + "s z" + repeat(value - 1, ")");
}

/// The same in parentheses.
inline std::string operand(int value) { return '(' + numeral(value) + ')'; }

} // namespace lfc::test
