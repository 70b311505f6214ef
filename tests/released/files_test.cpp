// files/ holds what the programs of commit ca69de4 made of nat.elf and top.mod. They must not be
// made again.
#include <filesystem>

#include <doctest/doctest.h>

#include "tests/support/simulators.h"

namespace lfc::test {
namespace {

struct Stored : Sandbox {
  Stored() { std::filesystem::copy(sourcePath("tests/released/files"), path()); }

  void checkAnswer(const std::string &module, const std::string &goal) const {
    for (const std::string &simulator : simulators())
      CHECK(run({simulator, "-b", "-s", goal, module}).out ==
            "\nThe answer substitution:\nR = s (s z)\n");
  }
};

TEST_CASE("stored modules run, and are listed with their labels") {
  const Stored box;
  box.checkAnswer("whole", "sigma P\\ plus (s z) (s z) R P.");
  box.checkAnswer("top", "double (s z) R.");
  for (const char *file : {"whole.lp", "top.lp", "top.lpo"})
    CHECK(contains(box.run({"lfdis", file}).out, "\nL0        fail\n"));
}

TEST_CASE("stored objects link as they did, and with new ones") {
  const Stored box;
  const std::string earlier = box.read("top.lp");
  box.succeed({"lflink", "top"});
  CHECK((box.read("top.lp") == earlier));
  for (const char *renewed : {"top", "nat"}) {
    const Stored mixed;
    mixed.succeed({"lfc", renewed});
    CHECK(contains(mixed.run({"lflink", "--explain", "top"}).out, "as they stand"));
    mixed.checkAnswer("top", "double (s z) R.");
  }
}

TEST_CASE("stored WAM code compiles") {
  const Stored box;
  box.succeed({"lfc", "code.wam"});
  box.checkAnswer("code", "sigma P\\ plus (s z) (s z) R P.");
}

} // namespace
} // namespace lfc::test
