// Random programs of several lambda Prolog modules.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "tests/random/makers/modules.h"

namespace lfc::test {

struct RandomProject {
  std::map<std::string, std::string> files; // by name; the top module is `spec`
  std::vector<std::string> queries;
  bool imports = false;

  std::string text() const;
};

/// Deals the clauses out to modules that accumulate or import each other. It has no queries.
RandomProject splitModule(const RandomModule &module, uint32_t seed);

/// Small modules that hide, share, extend and assume each other's predicates, and pass them and
/// their local constants around as terms.
RandomProject makeProject(uint32_t seed);

} // namespace lfc::test
