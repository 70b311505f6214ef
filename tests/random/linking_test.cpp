// Random projects, linked with and without the passes.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/random/makers/projects.h"
#include "tests/random/trials.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

/// They are small, and few of them come near any one bound of what can be merged.
constexpr uint32_t kProjectsForEachSeed = 8;

std::string answersOf(const Sandbox &box, const RandomProject &project,
                      const std::string &simulator) {
  std::vector<std::string> command = {simulator, "-b", "spec"};
  for (const std::string &query : project.queries)
    if (simulator == "lfsim" || !contains(query, "=>"))
      command.insert(command.end(),
                     {"-s", fmt::format(R"(print "\n? {}".)", query.substr(0, query.find('\\'))),
                      "-s", query});
  const ProcessResult result = box.run(command);
  CHECK_MESSAGE(result.err == "", project.text());
  return result.out;
}

/// Returns what lflink says that it has done, after "import: " if the project has one.
std::string compareLinks(uint32_t seed, const std::string &simulator) {
  const RandomProject project = makeProject(seed);
  INFO("project ", seed, ":\n", project.text());
  const Sandbox box;
  for (const auto &[name, content] : project.files)
    box.write(name, content);
  for (const auto &[name, content] : project.files)
    if (name.ends_with(".mod"))
      REQUIRE(box.run({"lfc", name}).err == "");

  REQUIRE(box.run({"lflink", "-O0", "spec"}).err == "");
  const std::string expected = answersOf(box, project, simulator);
  const ProcessResult linked = box.run({"lflink", "--explain", "spec"});
  REQUIRE(linked.err == "");
  CHECK(answersOf(box, project, simulator) == expected);
  return (project.imports ? "import: " : "") + linked.out.substr(0, linked.out.find(", since"));
}

TEST_CASE("random projects keep their answers when they are linked with every pass") {
  std::map<std::string, size_t> ways;
  for (const uint32_t seed : seeds())
    for (uint32_t each = 0; each < kProjectsForEachSeed; ++each)
      ++ways[compareLinks(seed * kProjectsForEachSeed + each, "lfsim")];
  if (seeds().size() < kDefaultSeedCount)
    return;
  CHECK(ways.size() == 3);
  for (const char *way :
       {"compiled the objects as one program", "import: compiled the objects as one program",
        "import: compiled each object again, and linked them"})
    CHECK_MESSAGE(ways[way] >= seeds().size() / 2, std::string(way));
}

TEST_CASE("random projects keep their answers on tjsim") {
  if (const std::optional<std::string> tjsim = findPeer("tjsim"))
    for (const uint32_t seed : seeds(kPeerSeedCount))
      compareLinks(seed, *tjsim);
}

} // namespace
} // namespace lfc::test
