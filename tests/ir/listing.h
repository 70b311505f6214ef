// Shows what the passes make of a small lambda Prolog module.
#pragma once

#include <sstream>
#include <string>
#include <vector>

#include <doctest/doctest.h>

#include "tests/support/sandbox.h"

namespace lfc::test {

/// The clauses of a module whose constructors are z, s and pair, after a pass. The module's
/// signature declares `exported`; only the lines of predicates that start with `prefix` are kept.
inline std::string listingAfter(const std::string &pass, const std::string &exported,
                                const std::string &clauses, const std::string &prefix,
                                const std::vector<std::string> &flags = {}) {
  const Sandbox box;
  box.write("m.sig",
            "sig m. kind n type. type z n. type s n -> n. type pair n -> n -> n.\n" + exported);
  box.write("m.mod", "module m.\n" + clauses);
  std::vector<std::string> command{"lfc", "--emit=lp", "--print-after=" + pass, "m"};
  command.insert(command.end(), flags.begin(), flags.end());
  const ProcessResult result = box.run(command);
  REQUIRE_MESSAGE(result.status == 0, result.err);

  std::string kept = "\n";
  std::istringstream lines(result.out + result.err);
  for (std::string line; std::getline(lines, line);)
    if (line.starts_with(prefix) || line.starts_with("% " + prefix))
      kept += line + "\n";
  return kept;
}

} // namespace lfc::test
