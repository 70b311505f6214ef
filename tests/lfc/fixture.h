// What the tests of lfc's command line share.
#pragma once

#include <doctest/doctest.h>

#include "tests/support/sandbox.h"

namespace lfc::test {

using Words = std::vector<std::string>;

inline const std::string kNaturals = "nat : type. z : nat. s : nat -> nat.\n"
                                     "plus : nat -> nat -> nat -> type.\n"
                                     "plus/z : plus z N N.\n"
                                     "plus/s : plus (s M) N (s K) <- plus M N K.\n";

/// A folder that has nat.elf.
struct Project : Sandbox {
  Project() { write("nat.elf", kNaturals); }

  ProcessResult lfc(Words arguments, std::string input = "") const {
    arguments.insert(arguments.begin(), "lfc");
    return run(std::move(arguments), std::move(input));
  }

  /// The output of a run that must succeed in silence on stderr.
  std::string succeed(Words command, std::string input = "") const {
    const ProcessResult result = run(std::move(command), std::move(input));
    CHECK(result.err == "");
    CHECK(result.status == 0);
    return result.out;
  }
};

/// lfsim, and the stock simulator if it is installed.
inline Words simulators() {
  Words programs = {"lfsim"};
  if (const std::optional<std::string> tjsim = findPeer("tjsim"))
    programs.push_back(*tjsim);
  return programs;
}

/// `text` is evaluated once: doctest deadlocks on a check that runs while it reports another.
#define CHECK_CONTAINS(text, part)                                                                 \
  do {                                                                                             \
    const std::string searched{std::string_view(text)};                                            \
    CHECK_MESSAGE(contains(searched, part), "in: ", searched);                                     \
  } while (false)

} // namespace lfc::test
