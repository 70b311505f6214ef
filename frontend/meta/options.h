// What a user may choose about the checks. A change takes effect with the next statement.
#pragma once

#include <cstdint>

namespace lfc::meta {

struct Options {
  bool isUnsafe = false;       // allows %trustme, %thaw and %assert
  bool autoFreezes = true;     // a family is frozen once something has been checked of it
  int64_t steps = 200'000'000; // for each check of one family: see docs/limits.md
};

} // namespace lfc::meta
