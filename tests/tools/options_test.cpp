#include <doctest/doctest.h>

#include "tests/support/sandbox.h"
#include "tools/terminal/options.h"

namespace lfc::test {
namespace {

using namespace tools;

/// What a small command line makes of `words`.
std::string parsed(std::vector<const char *> words) {
  std::string output;
  uint64_t count = 0;
  bool quiet = false;
  words.insert(words.begin(), "tool");
  std::string result;
  const std::string error = failureOf([&] {
    for (const std::string &operand :
         parseCommandLine({.options = {{"-o", "--output", "FILE", "", storeText(output)},
                                       {"-n", "", "N", "", storeNumber(count)},
                                       {"-q", "--quiet", "", "", storeTrue(quiet)}}},
                          static_cast<int>(words.size()), words.data()))
      result += operand + ",";
  });
  return error.empty() ? result + output + "," + std::to_string(count) + (quiet ? ",q" : "")
                       : error;
}

TEST_CASE("options take their values in every usual way") {
  CHECK(parsed({"a", "-o", "f", "b", "-q"}) == "a,b,f,0,q");
  CHECK(parsed({"-of", "-n12"}) == "f,12");
  CHECK(parsed({"--output=f=g", "--", "-q"}) == "-q,f=g,0");
  CHECK(parsed({"--output", "-q"}) == "-q,0");
  CHECK(parsed({"--loud"}) == "unknown option '--loud'");
  CHECK(parsed({"-o"}) == "option '-o' needs a value");
  CHECK(parsed({"--quiet=yes"}) == "option '--quiet' takes no value");
  CHECK(parsed({"-n", "-1"}) == "bad value '-1' for '-n': expected a whole number, 0 or more");
  CHECK(contains(parsed({"-n", "99999999999999999999"}), "too large"));
}

TEST_CASE("every program explains itself, and reports a wrong call and a failed write") {
  const Sandbox box;
  for (const std::string name : {"lfc", "lflink", "lfsim", "lfdis", "lfdepend"}) {
    INFO(name);
    CHECK(box.run({name, "--help"}).out.starts_with("Usage: " + name));
    CHECK(box.run({name, "--version"}).out.starts_with(name + " 0."));
    CHECK(
        contains(box.run({name, "--manual"}).out, "\n.TP\n.B \\-h, \\-\\-help\nshow this help\n"));
    CHECK(box.run({name, "--no-such-option"}).status == 2);
    const ProcessResult full =
        box.run({"sh", "-c", R"("$0" --help >/dev/full)", programPath(name)});
    CHECK(full.status == 1);
    CHECK(full.err == name + ": error: cannot write to standard output: No space left on device\n");
  }
}

} // namespace
} // namespace lfc::test
