#include <doctest/doctest.h>

#include "driver/bytecode.h"
#include "os/files.h"
#include "tests/fuzz/targets/targets.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

using namespace fuzz;

// Fuzzing finds little behind a target that refuses its own seeds.
TEST_CASE("each fuzz target takes an example all the way, and refuses half of it") {
  const Sandbox box;
  box.write("nat.elf", os::readFile(sourcePath("examples/nat.elf")));
  for (const char *form : {"--emit=lprolog", "--emit=ir", "--emit=lp", "--emit=lpo"})
    REQUIRE(box.run({"lfc", form, "nat.elf"}).status == 0);
  const std::pair<std::string (*)(std::string_view), std::string> seeds[] = {
      {compileLf, box.read("nat.elf")},
      {checkProofs, os::readFile(sourcePath("examples/safety.elf"))},
      {compileLprolog, box.read("nat.sig") + box.read("nat.mod")},
      {compileWam, box.read("nat.wam")},
      {loadLinked, box.read("nat.lp")},
      {linkObject, box.read("nat.lpo")},
      {compileClauses, driver::readBytecode(box.path("nat.lpo")).module.archives.at(0).clauses}};
  for (const auto &[target, seed] : seeds) {
    CHECK(target(seed) == "");
    CHECK(target(seed.substr(0, seed.size() / 2) + "\n)") != "");
  }
}

} // namespace
} // namespace lfc::test
