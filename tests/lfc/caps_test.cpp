// The programs under ulimit.
#include <fmt/format.h>

#include "tests/lfc/fixture.h"

namespace lfc::test {
namespace {

bool canBeCapped() {
#ifdef LFC_SANITIZE
  skipTest("ASan needs more addresses than a cap allows");
  return false;
#else
  return true;
#endif
}

Words capped(const char *cap, Words call) {
  call[0] = programPath(call[0]);
  call.insert(call.begin(), {"sh", "-c", fmt::format("ulimit {} && exec \"$@\"", cap), "sh"});
  return call;
}

TEST_CASE("every program does small work under a cap, small or large") {
  if (!canBeCapped())
    return;
  const Project project;
  project.write("ask.elf", "%query 1 * plus z z X. %query 1 * D : plus z z X.\n"
                           "%solve d : plus z z X. %query 1 * plus (s z) z X.");
  const bool hasTjsim = findPeer("tjsim").has_value();
  for (const char *cap :
       {"-v 100000", "-v 500000", "-v 900000", "-v 2097152", "-d 100000", "-d 4000000", "-s 128"}) {
    INFO(std::string(cap));
    const auto succeed = [&](Words call) { return project.succeed(capped(cap, std::move(call))); };
    const std::string output = succeed({"lfc", "--run", "nat.elf", "ask.elf"});
    CHECK_CONTAINS(output, "D = plus/z.");
    CHECK_CONTAINS(output, "X = s z.");
    if (hasTjsim)
      CHECK(succeed({"lfc", "--run", "--vm=tjsim", "nat.elf", "ask.elf"}) == output);
    succeed({"lfc", "nat.elf", "ask.elf"});
    succeed({"lfc", "nat"});
    succeed({"lflink", "nat"});
    CHECK_CONTAINS(succeed({"lfdepend", "nat"}), "nat.elf");
    CHECK_CONTAINS(succeed({"lfdis", "nat.lp"}), "plus/s");
    CHECK_CONTAINS(succeed({"lfsim", "-b", "-s", "plus z z X _.", "nat"}), "X = z");
  }
}

TEST_CASE("work that a cap leaves no room for is an error that blames the cap") {
  if (!canBeCapped())
    return;
  const Project project;
  project.write("loop.elf", "p : nat -> type. - : p X <- p (s X) <- p X.");
  project.succeed({"lfc", "nat.elf", "loop.elf"});
  constexpr size_t kDepth = 190'000;
  std::string deep = "deep = ";
  for (size_t level = 0; level < kDepth; ++level)
    deep += "s (";
  project.write("deep.elf", deep + "z" + std::string(kDepth, ')') + ".");

  for (const Words &call :
       {Words{"lfc", "nat.elf", "loop.elf", "-q", "p z"},
        Words{"lfsim", "-b", "-s", "p z _.", "loop"}, Words{"lfc", "nat.elf", "deep.elf"}}) {
    const ProcessResult result = project.run(capped("-d 60000", call));
    CHECK(result.status == 1);
    CHECK_CONTAINS(result.err, "out of memory");
    CHECK_CONTAINS(result.err, "ulimit -v or -d allows no more");
  }
  project.succeed(capped("-s 128", {"lfc", "--check", "nat.elf", "deep.elf"}));
}

} // namespace
} // namespace lfc::test
