// The choices that compiling, loading and asking have in common.
#pragma once

#include "frontend/encode/options.h"
#include "ir/pipeline.h"

namespace lfc::driver {

enum class Vm : uint8_t { Embedded, Tjsim };

struct Options {
  bool warnOfSingletons = false; // a variable that occurs once in its clause
  bool strip = false;            // write only what Teyjus's format holds
  encode::Options encoding;
  ir::Options optimizer;

  // For LF's queries, and so for %solve in any use of a specification.
  Vm vm = Vm::Embedded;
  uint64_t memoryLimit = 0; // in bytes; 0 leaves it to the machine
  bool verify = false;      // type-check each answer
};

} // namespace lfc::driver
