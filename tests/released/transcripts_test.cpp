// transcripts/ holds commands, and what the programs of commit ca69de4 printed and returned for
// them. A result must not be edited, or recorded with any other build: see `record`.
#include <doctest/doctest.h>
#include <sstream>

#include "os/files.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

/// Each command with its results.
std::vector<std::string> entriesOf(const std::string &transcript) {
  std::vector<std::string> entries;
  std::istringstream lines(transcript);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('$'))
      entries.emplace_back();
    if (!line.starts_with('#'))
      entries.at(entries.size() - 1) += line + '\n';
  }
  return entries;
}

void replay(const std::string &name) {
  const std::string path = sourcePath("tests/released/transcripts/" + name);
  const ProcessResult today =
      Sandbox().run({sourcePath("tests/released/record"), programPath(".."), path});
  REQUIRE_MESSAGE(today.status == 0, today.err);
  const std::vector<std::string> recorded = entriesOf(os::readFile(path));
  const std::vector<std::string> replayed = entriesOf(today.out);
  REQUIRE(!recorded.empty());
  REQUIRE(replayed.size() == recorded.size());
  for (size_t i = 0; i < recorded.size(); ++i)
    CHECK(replayed[i] == recorded[i]);
}

} // namespace

TEST_CASE("lfc keeps its flags, pass names, output and exit codes") { replay("lfc.txt"); }

TEST_CASE("each encoding keeps its names") { replay("names.txt"); }

TEST_CASE("the other programs keep their flags, output and exit codes") { replay("tools.txt"); }

TEST_CASE("an installation keeps its paths and its CMake package") { replay("installed.txt"); }

} // namespace lfc::test
