// `-` as standard input, and `-o -` as standard output, in all five programs.
#include <filesystem>

#include "tests/lfc/fixture.h"

namespace lfc::test {
namespace {

TEST_CASE("- is LF from standard input, alone or among files") {
  const Project project;
  CHECK(project.succeed({"lfc", "--check", "-"}, kNaturals).starts_with("6 declarations"));
  CHECK_CONTAINS(project.succeed({"lfc", "--run", "nat.elf", "-"}, "%query 1 * plus z z X."),
                 "X = z.");
  CHECK(project.lfc({"--check", "-"}, "\nc : nut.").err.starts_with("<stdin>:2:5: error"));
  for (const char *text : {"", "module : type.", "sig\n: type.", "%{\nsig of it\n}% wam : type."})
    project.succeed({"lfc", "--check", "-"}, text);

  project.succeed({"lfc", "--strip", "nat.elf"}); // the places of its clauses would name the file
  const std::string direct = project.read("nat.lp");
  project.write("nat.lp", "");
  project.succeed({"lfc", "--strip", "-", "-o", "nat.lp"}, kNaturals);
  CHECK(project.read("nat.lp") == direct);
  CHECK(project.succeed({"lfc", "nat.elf", "-", "--depfile=-"}, "one = s z.") ==
        "nat.lp: nat.elf\nnat.elf:\n");
  CHECK(project.files() == Words{"nat.elf", "nat.lp"});
}

TEST_CASE("-o - prints what the file would hold, and nothing else") {
  const Project project;
  project.write("m.sig", "sig m. type p int -> o.");
  project.write("m.mod", "module m. p 7.");
  const std::pair<Words, const char *> cases[] = {{{"lfc", "nat.elf"}, "nat.lp"},
                                                  {{"lfc", "--emit=sig", "nat.elf"}, "nat.sig"},
                                                  {{"lfc", "--emit=ir", "nat.elf"}, "nat.wam"},
                                                  {{"lfc", "m"}, "m.lpo"},
                                                  {{"lflink", "m"}, "m.lp"}};
  for (auto [call, file] : cases) {
    project.succeed(call);
    call.insert(call.end(), {"-o", "-", call[0] == "lfc" ? "--explain" : "--verbose"});
    CHECK(project.run(call).out == project.read(file));
  }
  CHECK(!project.exists("-"));
  CHECK(project.succeed({"lfc", "--emit=sig", "-", "-o", "-"}).starts_with("sig stdin."));
}

TEST_CASE("the programs make a pipeline") {
  const Project project;
  const std::string code = project.succeed({"lfc", "--emit=ir", "nat.elf", "-o", "-"});
  const std::string module = project.succeed({"lfc", "-", "-o", "-"}, code);
  CHECK_CONTAINS(project.succeed({"lfdis", "-"}, module), "plus/s");
  CHECK_CONTAINS(project.succeed({"lfsim", "-b", "-s", "plus z z X _.", "-"}, module), "X = z");

  project.write("m.sig", "sig m. accum_sig nat.");
  project.write("m.mod", "module m. accumulate nat.");
  project.succeed({"lfc", "nat"});
  project.succeed({"lflink", "-", "-o", "other.lp"}, project.succeed({"lfc", "m", "-o", "-"}));
  const std::string simulator = findPeer("tjsim").value_or("lfsim");
  CHECK_CONTAINS(project.succeed({simulator, "-b", "-s", "plus z z X _.", "other"}), "X = z");
}

TEST_CASE("where - has no one meaning it is refused, and nothing is written") {
  struct Case {
    Words call;
    int status;
    const char *message;
    const char *input = "";
  };
  const Case cases[] = {
      {{"lfc", "-"}, 2, "add -o FILE"},
      {{"lfc", "--check", "-", "-"}, 2, "only once"},
      {{"lfc", "-i", "-"}, 2, "-i reads queries from standard input"},
      {{"lfc", "nat.elf", "-o", "-", "--depfile=nat.d"}, 2, "excludes -o -"},
      {{"lfc", "nat", "-o", "-"}, 2, "a .lpo and a .sig"},
      {{"lfc", "--emit=lprolog", "nat.elf", "-o", "-"}, 2, "a .mod and a .sig"},
      {{"lfc", "-", "-o", "m.lpo"}, 1, "two files", "% A module.\nmodule m."},
      {{"lflink", "-"}, 2, "add -o FILE"},
      {{"lflink", "-", "-o", "m.lp"}, 1, "'<stdin>' is truncated"},
      {{"lfdis", "-"}, 1, "'<stdin>' is truncated"},
      {{"lfsim", "-"}, 2, "needs -b"},
      {{"lfdepend", "-"}, 2, "standard input"},
      {{"sh", "-c", "\"$0\" - -o nat.elf <nat.elf", programPath("lfc")}, 1, "would overwrite"},
      {{"sh", "-c", "\"$0\" --check - <&-", programPath("lfc")}, 1, "cannot read '<stdin>'"},
      {{"sh", "-c", "\"$0\" nat.elf --depfile=- >/dev/full", programPath("lfc")}, 1, "No space"},
  };
  const Project project;
  for (const Case &test : cases) {
    const ProcessResult result = project.run(test.call, test.input);
    CHECK(result.status == test.status);
    CHECK(result.out == "");
    CHECK_CONTAINS(result.err, test.message);
  }
  CHECK(project.files() == Words{"nat.elf"});
  CHECK(project.read("nat.elf") == kNaturals);
}

TEST_CASE("a file that is called - can still be named") {
  const Project project;
  project.write("-", kNaturals);
  project.write("all.cfg", "-\n");
  for (const char *operand : {"./-", "all.cfg"})
    CHECK(project.succeed({"lfc", "--check", operand}, "t : type.").starts_with("6 declarations"));
  CHECK_CONTAINS(project.lfc({"all.cfg", "-o", "./-"}).err, "would overwrite");
}

TEST_CASE("no signature is written beside a device") {
  const Project project;
  std::filesystem::create_symlink("/dev/null", project.path("sink.lpo"));
  project.succeed({"lfc", "nat", "-o", "sink.lpo"});
  CHECK(project.files() == Words{"nat.elf", "sink.lpo"});
}

} // namespace
} // namespace lfc::test
