// The choices that compiling, loading and asking have in common.
#pragma once

#include <optional>

#include "frontend/encode/options.h"
#include "frontend/lf/print.h"
#include "frontend/meta/theory.h"
#include "ir/pipeline.h"

namespace lfc::driver {

enum class Vm : uint8_t { Embedded, Tjsim };

/// What runs a query: see search/searcher.h.
enum class Code : uint8_t { Auto, Quick, Whole };

/// What is shown of a search.
struct Trace {
  std::vector<std::string> families; // all, if there are none; a rule stands for its family
  uint32_t depth = UINT32_MAX;
};

struct Options {
  bool warnOfSingletons = false;     // a variable that occurs once in its clause
  bool strip = false;                // write only what Teyjus's format holds
  std::optional<meta::Options> meta; // check the directives of the meta-theory
  encode::Options encoding;
  ir::Options optimizer;

  // For LF's queries, and so for %solve in any use of a specification.
  Vm vm = Vm::Embedded;
  uint64_t memoryLimit = 0; // in bytes; 0 leaves it to the machine
  bool verify = false;      // type-check each answer
  bool fold = false;        // print it with the names of definitions
  lf::Verbosity verbosity;  // of answers, and of the declarations that a listener hears of
  Code code = Code::Auto;

  // These two need quick code, whatever `code` says.
  std::optional<Trace> trace;
  bool profile = false;

  bool allowsQuickCode() const { return vm == Vm::Embedded && !encoding.hasTypingGoals(); }
};

} // namespace lfc::driver
