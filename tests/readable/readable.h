// What the tests of --readable share.
#pragma once

#include <filesystem>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tests/lfc/fixture.h"

namespace lfc::test {

/// A folder with the specification m.elf.
struct Readable : Project {
  explicit Readable(const std::string &text) { write("m.elf", text); }

  void compile(Words flags = {}) const {
    flags.insert(flags.begin(), {"lfc", "--readable", "m.elf"});
    succeed(flags);
  }

  std::string signature(Words flags = {}) const {
    flags.emplace_back("--emit=sig");
    compile(std::move(flags));
    return read("m.sig");
  }

  /// What the simulator prints for X in each answer to the queries. Each must have one.
  Words values(const std::string &simulator, const Words &queries,
               const std::string &module = "m") const {
    Words command = {simulator, "-b", "-e", "1", module};
    for (const std::string &query : queries)
      command.insert(command.end(), {"-s", query + "."});
    return valuesOf("X", succeed(command));
  }

  /// The query has one answer, with this X, on each machine.
  void expect(const std::string &query, const std::string &value,
              const std::string &module = "m") const {
    for (const std::string &simulator : simulators()) {
      INFO(simulator, ": ", query);
      CHECK(fmt::to_string(fmt::join(values(simulator, {query}, module), "\n")) == value);
    }
  }

  /// Makes m.lp from m.mod. The specification goes, since lfc would prefer it.
  void compileExport() const {
    std::filesystem::remove(path("m.elf"));
    succeed({"lfc", "--emit=lp", "m"});
  }

  /// Makes m.lp from the export, with the real Teyjus. False if there is none.
  bool buildWithTeyjus(Words flags = {}) const {
    if (!findPeer("tjcc") || !findPeer("tjlink"))
      return false;
    flags.emplace_back("--emit=lprolog");
    compile(std::move(flags));
    succeed({"tjcc", "m"});
    succeed({"tjlink", "m"});
    return true;
  }
};

} // namespace lfc::test
