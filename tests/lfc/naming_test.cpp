// The machine in the source's terms: listings, traces, profiles and errors at run time.
#include <regex>

#include "tests/lfc/fixture.h"

namespace lfc::test {
namespace {

/// top.lp, which lflink has made from two objects.
struct Linked : Project {
  explicit Linked(const std::string &flag = "-O2") {
    write("lists.sig", "sig lists.\ntype app list int -> list int -> list int -> o.\n");
    write("lists.mod", "module lists.\napp [] L L.\napp [X | K] L [X | M] :- app K L M.\n");
    write("top.sig", "sig top.\ntype main list int -> o.\ntype half int -> int -> o.\n");
    write("top.mod", "module top.\naccumulate lists.\ntype seen int -> o.\n"
                     "main R :- pi x\\ seen 1 => (app [1, 2] [3] R, seen 1).\n"
                     "half N M :- M is 100 div N.\n");
    succeed({"lfc", "lists"});
    succeed({"lfc", "top"});
    succeed({"lflink", flag, "top"});
  }

  std::string stderrOf(const std::string &flag, const std::string &query = "main R.") const {
    return run({"lfsim", "-b", flag, "-s", query, "top"}).err;
  }
};

bool hasBareNumber(const std::string &text) {
  return std::regex_search(text, std::regex(R"(\bL\d+\b|<(local|hidden) \d+>)"));
}

TEST_CASE("listings, traces and profiles name each clause, and have no bare label or constant") {
  for (const char *flag : {"-O2", "-O0"}) {
    const Linked linked(flag);
    for (const std::string &text : {linked.succeed({"lfdis", "top.lp"}), linked.stderrOf("--trace"),
                                    linked.stderrOf("--profile")}) {
      CHECK_CONTAINS(text, "app at lists.mod:3:1");
      CHECK_CONTAINS(text, "main at top.mod:4:1");
      CHECK_FALSE_MESSAGE(hasBareNumber(text), text);
    }
  }
}

TEST_CASE("a version shows its modes, and a stripped file has only numbers") {
  const Linked linked;
  CHECK_CONTAINS(linked.succeed({"lfdis", "top.lp"}), "(ground, ground, fresh):");
  CHECK_CONTAINS(linked.stderrOf("--profile"), "(ground, ground, fresh)");
  CHECK_CONTAINS(linked.stderrOf("--profile"), "pair of operations");
  CHECK(hasBareNumber(Linked("--strip").succeed({"lfdis", "top.lp"})));
}

TEST_CASE("an error at run time names its clause") {
  for (const char *flag : {"-O2", "-O0"})
    CHECK_CONTAINS(Linked(flag).stderrOf("-q", "half 0 M."),
                   "\n  in the clause half at top.mod:5:1\n");
}

TEST_CASE("reports and listings can be limited to one predicate") {
  const Linked linked;
  const Words commands[] = {{"lflink", "--explain=app", "top"},
                            {"lflink", "--print-after=index", "--only=app", "top"},
                            {"lflink", "--print-after=last-call", "--only=app", "top"},
                            {"lfdis", "-i", "--only=app", "top.lp"}};
  for (const Words &command : commands) {
    const std::string text = linked.succeed(command);
    CHECK_CONTAINS(text, "app$");
    CHECK_FALSE_MESSAGE(contains(text, "half"), text);
  }
  CHECK_CONTAINS(linked.succeed({"lfc", "--explain=minus", "nat.elf"}), "no code for 'minus'");
  CHECK_CONTAINS(linked.run({"lfdis", "--only=minus", "top.lp"}).err, "no code for 'minus'");
}

TEST_CASE("callgrind_annotate reads a profile, and finds the sources") {
  const Linked linked;
  CHECK(linked.stderrOf("--profile-out=calls.out") == "");
  CHECK_CONTAINS(linked.read("calls.out"), "lists.mod");
  if (const std::optional<std::string> annotate = findTool("callgrind_annotate")) {
    const std::string text = linked.succeed({*annotate, "--threshold=100", "calls.out"});
    CHECK_CONTAINS(text, "lists.mod:app$");
    CHECK(std::regex_search(text, std::regex(R"(\n *[1-9][^\n]*app \[X \| K\] L)")));
  }
}

} // namespace
} // namespace lfc::test
