// The chains of calls that a search has made, with the work that was done at the end of each.
//
// A call of a routine that is on the chain already goes back to that link. So recursion keeps the
// tree small, and no work counts twice towards a call.
#pragma once

#include <map>
#include <vector>

#include "teyjus_abi/source_map.h"

namespace lfc::runtime {

struct Cost {
  uint64_t instructions = 0;
  uint64_t nodes = 0; // entered by the occurs check and by abstraction
  uint64_t choicePoints = 0;

  Cost &operator+=(const Cost &other) {
    instructions += other.instructions;
    nodes += other.nodes;
    choicePoints += other.choicePoints;
    return *this;
  }
};

class CallTree {
public:
  using Chain = uint32_t;
  /// The chain of the query itself, whose routine is 0.
  static constexpr Chain kRoot = 0;

  struct Arc {
    uint32_t caller; // a routine
    abi::Label site;
    uint32_t callee;

    auto operator<=>(const Arc &) const = default; // NOLINT(modernize-use-nullptr): no pointer
  };
  struct Traffic {
    uint64_t calls = 0;
    Cost inclusive; // with all further calls, and all that backtracking has done in them
  };

  /// Counts a call, and returns the longer chain.
  Chain call(Chain from, abi::Label site, uint32_t routine);

  uint32_t routineOf(Chain chain) const { return links_[chain].routine; }
  Cost &costOf(Chain chain) { return links_[chain].own; }

  std::map<Arc, Traffic> arcs() const;

private:
  struct Step {
    uint64_t key; // the site and the routine
    Chain to;
    uint64_t calls = 0;
  };
  struct Link {
    Chain parent = kRoot;
    abi::Label site = 0;
    uint32_t routine = 0;
    Cost own;
    std::vector<Step> steps; // by key
  };

  Chain extend(Chain from, abi::Label site, uint32_t routine);

  std::vector<Link> links_{Link()};
  std::map<uint32_t, Chain> firstChains_; // by routine
};

} // namespace lfc::runtime
