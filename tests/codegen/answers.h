// Compiles a program with and without passes, and runs it on every machine at hand.
#pragma once

#include <string>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/repeat.h"
#include "tests/support/simulators.h"

namespace lfc::test {

inline const std::string kTerms =
    "kind t type. type a, b t. type f t -> t. type g t -> t -> t. type lam (t -> t) -> t.\n";

struct Query {
  std::string goal;
  std::string answers; // the values of R, each followed by a semicolon
  std::string error;   // a part of the message with which it ends, if any
};

/// `setting` says how the module was built.
inline void checkModule(const Sandbox &box, const std::string &module, const std::string &setting,
                        const std::vector<Query> &queries) {
  for (const std::string &machine : simulators())
    for (const Query &query : queries) {
      const ProcessResult result = box.run({machine, "-b", "-s", query.goal + ".", module});
      INFO(setting, " on ", machine, ": ", query.goal.substr(0, 100));
      if (query.error.empty())
        CHECK(result.err == "");
      else
        CHECK(contains(result.err, query.error));
      CHECK(valuesOfR(result.out) == query.answers);
    }
}

/// `arguments` make lfc write `m.lp`.
inline void checkAnswers(const Sandbox &box, const Words &arguments,
                         const std::vector<Query> &queries) {
  for (const std::string level : {"-O0", "-O2"}) {
    Words command{"lfc", level};
    command.insert(command.end(), arguments.begin(), arguments.end());
    box.succeed(command);
    checkModule(box, "m", level, queries);
  }
}

inline void checkAnswers(const std::string &declarations, const std::string &clauses,
                         const std::vector<Query> &queries) {
  const Sandbox box;
  box.write("m.sig", "sig m.\n" + declarations);
  box.write("m.mod", "module m.\n" + clauses);
  checkAnswers(box, {"--emit=lp", "m"}, queries);
}

} // namespace lfc::test
