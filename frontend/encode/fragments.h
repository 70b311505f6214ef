// A few clauses, or a query, as a module that a growing machine can take (runtime/growth.h).
//
// Each family is a predicate that is called by name. Terms keep all their arguments, so that
// fragments agree whatever is declared between them.
#pragma once

#include <functional>

#include "frontend/encode/probes.h"
#include "frontend/encode/symbols.h"
#include "ir/program.h"

namespace lfc::encode {

/// What the fragments for one machine have in common. Its numbers only grow.
struct FragmentContext {
  bool hasProofs = false;
  bool hasProbes = false;
  ProbeSites sites;
  /// Large closed objects, by the numbers that the machine has for them.
  std::function<uint32_t(const lf::Term *)> share;
};

struct Fragment {
  /// What a global constant of the program stands for.
  struct Meaning {
    enum class Kind : uint8_t {
      Object,
      Family,
      Question, // the query's predicate, which has one argument
      Tuple,    // the constant that it binds that to, as in an Interrogation
      Shared,
      Probe,
    };

    Kind kind = Kind::Object;
    lf::ConstId constant = lf::ConstId::None;
  };

  ir::Program program;           // with Separate linkage
  std::vector<Meaning> meanings; // of its constants, but for the pervasives
};

} // namespace lfc::encode
