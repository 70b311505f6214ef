// The program: its flags, its prompt and its exit status.
#include <doctest/doctest.h>

#include "tests/runtime/harness.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

ProcessResult lfsim(std::vector<std::string> arguments, const std::string &input = "") {
  const Sandbox box;
  box.write("sample.lp", sampleBytes());
  box.write("folder/cut.lp", sampleBytes().substr(0, sampleBytes().size() / 2));
  arguments.insert(arguments.begin(), "lfsim");
  return box.run(std::move(arguments), input);
}

} // namespace

TEST_CASE("lfsim in a batch") {
  struct Case {
    std::vector<std::string> arguments;
    int status;
    const char *out;
    const char *inErr;
  };
  const Case cases[] = {
      {{"-s", "append [a] Y Z, Y = nil.", "sample"},
       0,
       "\nThe answer substitution:\nZ = a :: nil\nY = nil\n",
       ""},
      {{"-m", "1", "-s", "X = a ; spin.", "sample"}, 0, "\nThe answer substitution:\nX = a\n", ""},
      {{"-q", "-e", "2", "-s", "member X [a, b].", "sample"}, 0, "", ""},
      {{"-q", "-e", "3", "-s", "member X [a, b].", "sample"}, 1, "", "fewer answers"},
      {{"-s", "print \"no module\"."}, 0, "no module", ""},
      {{"-s", "stop.", "-s", "print \"on\"."}, 0, "", ""},
      {{"-s", "halt."}, 1, "", ""},
      {{"-s", "known 1.", "-s", "print \"on\".", "sample"}, 1, "on", "Error"},
      {{"-s", "X is 1 div 0."}, 1, "", "division by zero"},
      {{"--memory", "4", "-s", "grow a.", "sample"}, 1, "", "limit of 4 MiB; --memory"},
      {{"-k", "256", "-s", "grow a.", "sample"}, 1, "", "limit of 2 MiB"},
      {{"-p", "folder", "cut"}, 1, "", "folder/cut.lp"},
      {{"missing"}, 1, "", "missing.lp"},
      {{"--trace", "-s", "known a.", "sample"}, 0, "", "proceed"},
      {{"--profile", "-s", "known a.", "sample"}, 0, "", "  known\n"},
      {{"--wrong"}, 2, "", "--wrong"},
  };
  for (Case one : cases) {
    one.arguments.emplace_back("-b");
    const ProcessResult result = lfsim(one.arguments);
    INFO(one.arguments[0], " ", one.arguments[1], ": ", result.err);
    CHECK(result.status == one.status);
    CHECK(result.out == one.out);
    CHECK((*one.inErr == '\0' ? result.err.empty() : contains(result.err, one.inErr)));
  }
}

TEST_CASE("lfsim at its prompt") {
  CHECK(lfsim({"-s", "known a.", "sample"}, "member X [a].\ny\nmember X [b, a].\nn\n").out ==
        "\nyes\n\n"
        "[sample] ?- \nThe answer substitution:\nX = a\n"
        "\nMore solutions (y/n)? \nno (more) solutions\n\n"
        "[sample] ?- \nThe answer substitution:\nX = b\n"
        "\nMore solutions (y/n)? \nyes\n\n"
        "[sample] ?- \n");
}

TEST_CASE("stop ends the session at the prompt too, as on tjsim") {
  const ProcessResult result = lfsim({"-s", "known X ; stop.", "sample"}, "y\ny\ny\n");
  CHECK(result.status == 0);
  CHECK(result.err == "");
  CHECK(result.out == "\nThe answer substitution:\nX = a\n\nMore solutions (y/n)? ");
}

TEST_CASE("Ctrl-C returns to the prompt") {
  // lfsim ignores the signal while it waits for a command, so that sends it from the background.
  const ProcessResult result =
      lfsim({"sample"}, "system \"(sleep 0.3; kill -INT $PPID) &\" _, spin.\nprint \"back\".\n");
  CHECK(result.status == 0);
  CHECK(result.err == "lfsim: interrupted\n");
  CHECK(contains(result.out, "back"));
}

TEST_CASE("the profile counts calls, choice points and checking") {
  Harness harness(sampleModule(), {.profile = true});
  CHECK(harness.answers("member z [a, b, s V]") == "no");
  const std::string profile = harness.machine().profileText();
  const size_t row = profile.find('\n') + 1;
  CHECK(contains(profile.substr(0, row), "calls  choice points  nodes checked"));
  CHECK(std::stoi(profile.substr(row)) == 4);
  CHECK(profile.substr(row, profile.find('\n', row) - row).ends_with("  member"));
  CHECK(contains(profile, "get_list\n"));
}

} // namespace lfc::test
