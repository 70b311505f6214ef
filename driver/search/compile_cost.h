// What it would take to compile all that a query reaches as one program.
#pragma once

#include <unordered_map>

#include "frontend/encode/encoder.h"

namespace lfc::driver {

class CompileCost {
public:
  explicit CompileCost(encode::Encoder &encoder) : encoder_(encoder) {}

  /// In about nanoseconds; or else some figure above `enough`, which it takes less than that to
  /// find.
  uint64_t of(const lf::Query &query, uint64_t enough);

private:
  /// What some clauses cost, and the families that they call.
  struct Part {
    size_t clauseCount = 0;
    uint64_t cost = 0;
    std::vector<lf::ConstId> callees;
  };

  void add(const lf::Term *type, Part &part);

  encode::Encoder &encoder_;
  std::unordered_map<lf::ConstId, Part> families_;
};

} // namespace lfc::driver
