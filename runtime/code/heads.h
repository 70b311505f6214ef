// Reads from the code of clauses what their heads demand of a call, so that the context can pass
// over an assumption without running it.
#pragma once

#include <optional>
#include <vector>

#include "runtime/code/op.h"

namespace lfc::runtime {

struct Program;
struct Table;

/// The call must unify, at a place of terms/keys.h, with a constant term or a slot of the closure.
struct Demand {
  uint32_t place;
  uint32_t slot; // 0 for the constant
  Cell constant;

  bool operator==(const Demand &) const = default;
};

/// One way through the code that an implication has for a predicate. A call that fails a demand of
/// each such head has no effect there, and goes on to older code.
struct Head {
  Symbol predicate;
  const Op *code;
  const Op *lastCode; // the same, for when no older code is to be tried
  std::vector<Demand> demands;
  uint32_t keyCount = 0; // covers their places, in whole arguments
};

std::vector<Head> readHeads(const Program &program, const Table &implication);

/// The keys at one place for which the module's own code of a predicate can do anything but fail.
struct AcceptedKeys {
  uint32_t place;
  std::vector<uint64_t> sortedBits;
};

/// Nothing if there is no such place.
std::optional<AcceptedKeys> readAcceptedKeys(const Program &program, const Op *code);

} // namespace lfc::runtime
