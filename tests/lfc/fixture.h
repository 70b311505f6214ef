// What the tests of lfc's command line share.
#pragma once

#include <doctest/doctest.h>

#include "tests/support/naturals.h"
#include "tests/support/simulators.h"

namespace lfc::test {

/// A folder that has nat.elf.
struct Project : Sandbox {
  Project() { write("nat.elf", kNaturals); }

  ProcessResult lfc(Words arguments, std::string input = "") const {
    arguments.insert(arguments.begin(), "lfc");
    return run(std::move(arguments), std::move(input));
  }
};

/// `text` is evaluated once: doctest deadlocks on a check that runs while it reports another.
#define CHECK_CONTAINS(text, part)                                                                 \
  do {                                                                                             \
    const std::string searched{std::string_view(text)};                                            \
    CHECK_MESSAGE(contains(searched, part), "in: ", searched);                                     \
  } while (false)

} // namespace lfc::test
