// The files that lfc writes, and the calls that it refuses.
#include "tests/lfc/fixture.h"

namespace lfc::test {
namespace {

const std::string kSum = "plus (s z) (s z) X _.";

TEST_CASE("each output has its name, and nothing else is written") {
  const std::pair<Words, Words> cases[] = {
      {{"nat.elf"}, {"nat.lp"}},
      {{"nat.elf", "src/more.elf"}, {"more.lp"}},
      {{"src/all.cfg"}, {"all.lp"}},
      {{"nat.elf", "-o", "src/other.lp"}, {"src/other.lp"}},
      {{"nat.elf", "--emit=lpo"}, {"nat.lpo", "nat.sig"}},
      {{"nat.elf", "--emit=sig"}, {"nat.sig"}},
      {{"nat.elf", "--emit=lprolog", "-o", "src/m.mod"}, {"src/m.mod", "src/m.sig"}},
      {{"nat.elf", "--emit=ir"}, {"nat.wam"}},
      {{"nat"}, {"nat.lpo", "nat.sig"}},
      {{"src/all"}, {"src/all.lpo", "src/all.sig"}},
      {{"nat", "--emit=lp", "--depfile=nat.d"}, {"nat.d", "nat.lp"}},
  };
  for (const auto &[arguments, outputs] : cases) {
    const Project project;
    project.write("src/more.elf", "two = s (s z).");
    project.write("src/all.cfg", "../nat.elf\nmore.elf\n");
    const Words inputs = project.files();
    const ProcessResult result = project.lfc(arguments);
    CHECK(result.status == 0);
    CHECK(result.out + result.err == "");
    Words written = project.files();
    std::erase_if(written, [&](const std::string &file) {
      return std::find(inputs.begin(), inputs.end(), file) != inputs.end();
    });
    CHECK(written == outputs);
  }
}

TEST_CASE("a module answers for its families, queries and solves under the name of its file") {
  const Project project;
  project.write("my spec é.elf", kNaturals + "%query 1 * plus X (s z) (s Y).\n"
                                             "%solve d : plus (s z) z K.\n"
                                             "nil : nat. late : plus nil nil nil.");
  project.succeed({"lfc", "my spec é.elf", "-o", "other.lp"});
  for (const std::string &simulator : simulators()) {
    const auto ask = [&](const std::string &goal) {
      return project.succeed({simulator, "-b", "-s", goal, "other"});
    };
    CHECK_CONTAINS(ask(kSum), "X = s (s z)");
    CHECK_CONTAINS(ask("query1 X Y _, !."), "Y = z\nX = z");
    CHECK_CONTAINS(ask("solve1 K _."), "K = s z");
    CHECK_CONTAINS(ask("plus nil nil nil P."), "P = late");
  }
}

TEST_CASE("a .sig gives both names of a constant that hides a built-in one, and each works") {
  const Project project;
  project.write("tm.elf", "tm : type. star : tm. pi : tm -> tm. print : tm. ok : tm -> type. "
                          "not : ok X -> ok (pi X). c : ok star.");
  const std::string signature = project.succeed({"lfc", "--emit=sig", "-o", "-", "tm.elf"});
  CHECK_CONTAINS(signature, "% pi' is called pi in a .lp made from LF\ntype pi' tm -> tm.\n");
  CHECK_CONTAINS(signature, ".\ntype print tm.\n");
  CHECK_CONTAINS(project.succeed({"lfc", "--emit=sig", "--proofs=compact", "-o", "-", "tm.elf"}),
                 "% not' is called not in a .lp made from LF; it leaves out X\n");

  const auto expectProof = [&](const char *goal, const char *proof) {
    for (const std::string &simulator : simulators())
      CHECK_CONTAINS(project.succeed({simulator, "-b", "-s", goal, "tm"}), proof);
  };
  project.succeed({"lfc", "tm.elf"});
  expectProof("ok (pi star) P.", "P = not star c");
  project.succeed({"lfc", "tm"});
  project.succeed({"lflink", "tm"});
  CHECK(project.read("tm.sig") == signature);
  expectProof("ok (pi' star) P.", "P = not' star c");
}

TEST_CASE("a .wam compiles to the code that its source does") {
  const Project project;
  project.succeed({"lfc", "--strip", "nat.elf"});
  const std::string direct = project.read("nat.lp");
  project.succeed({"lfc", "--emit=ir", "nat.elf"});
  project.succeed({"lfc", "nat.wam", "-o", "copy.lp"});
  CHECK_CONTAINS(project.succeed({"lfsim", "-b", "-s", kSum, "copy"}), "X = s (s z)");
  project.succeed({"lfc", "--strip", "nat.wam"});
  CHECK(project.read("nat.lp") == direct);

  project.write("nat.wam", project.read("nat.wam") + "nonsense\n");
  const ProcessResult result = project.lfc({"nat.wam"});
  CHECK(result.status == 1);
  CHECK_CONTAINS(result.err, "| nonsense");
}

TEST_CASE("a lambda Prolog caller may assume clauses for an LF family, and add its own") {
  const Project project;
  project.write("main.sig", "sig main. accum_sig nat. type w nat. type assumed nat -> o.");
  project.write("main.mod", "module main. accumulate nat.\n"
                            "plus w N (s N) (plus/z w).\n"
                            "assumed X :- pi v\\ plus v z z (plus/z z) => plus (s v) z X (P v).");
  project.succeed({"lfc", "nat"});
  project.succeed({"lfc", "main"});
  for (const char *level : {"-O0", "-O2"}) {
    project.succeed({"lflink", level, "main"});
    CHECK_CONTAINS(project.succeed({"lfsim", "-b", "-s", "assumed X.", "main"}), "X = s z");
    CHECK_CONTAINS(project.succeed({"lfsim", "-b", "-s", "plus (s w) z X _.", "main"}),
                   "X = s (s z)");
  }
}

TEST_CASE("tjcc accepts each encoding's export, whatever the names") {
  if (!findPeer("tjcc"))
    return;
  const Project project;
  project.write("odd.elf",
                "o : type. nil : o. , : o. ; : o. /* : o. λ : o. End : o. end : o.\n"
                "not : o -> type. %query 0 * not X. 1 : not nil <- ({pi} not pi -> not ,).");
  for (const char *encoding : {"simple", "optimized", "typed", "indexed", "full"}) {
    project.succeed({"lfc", "--emit=lprolog", "--encoding", encoding, "odd.elf"});
    project.succeed({"tjcc", "odd"});
  }
}

TEST_CASE("a failed compile leaves the earlier output, and no output replaces an input") {
  const Project project;
  project.succeed({"lfc", "nat.elf"});
  const std::string earlier = project.read("nat.lp");
  project.write("bad.elf", "c : nut.");
  CHECK(project.lfc({"nat.elf", "bad.elf", "-o", "nat.lp"}).status == 1);
  CHECK(project.read("nat.lp") == earlier);

  project.write("all.cfg", "nat.elf");
  CHECK(project.lfc({"all.cfg", "-o", "./nat.elf"}).status == 1);
  CHECK(project.lfc({"all.cfg", "--depfile=all.cfg"}).status == 1);
  CHECK(project.read("nat.elf") == kNaturals);
  CHECK(project.files() == Words{"all.cfg", "bad.elf", "nat.elf", "nat.lp"});
}

TEST_CASE("a signature that no module can hold is refused, and can still be run") {
  const Project project;
  std::string source = "t : type.";
  for (int count = 0; count < 66'000; ++count)
    source += "\n- : t.";
  project.write("big.elf", source);
  CHECK_CONTAINS(project.lfc({"big.elf"}).err,
                 "big.elf:65443:1: error: a module cannot have more than 65536");
  project.succeed({"lfc", "big.elf", "nat.elf", "-q", "plus z z X"});
}

TEST_CASE("a name by which tjsim would miss the module gets a warning") {
  const Project project;
  project.write("nat.v2.elf", kNaturals + "two : nat.");
  project.succeed({"lfc", "nat.elf"});
  const std::pair<Words, const char *> cases[] = {
      {{"lfc", "nat.v2.elf"}, "takes 'nat.v2' for the module 'nat'; write 'tjsim nat.v2.lp'"},
      {{"lfc", "nat.v2", "--emit=lp"}, "write 'tjsim nat.v2.lp'"},
      {{"lfc", "nat.elf", "-o", "-x.lp"}, "starts as an option does"},
      {{"lfc", "nat.elf", "-o", ".lp"}, "is empty"},
      {{"lflink", "nat", "-o", "a.b.lp"}, "write 'tjsim a.b.lp'"}};
  project.succeed({"lfc", "nat"});
  for (const auto &[call, message] : cases) {
    const ProcessResult result = project.run(call);
    CHECK(result.status == 0);
    CHECK(result.err.starts_with(call[0] + ": warning: "));
    CHECK_CONTAINS(result.err, message);
  }
  project.write("v1.0/x", "");
  for (const char *output : {"v1.0/nat.lp", ".hidden.lp"})
    project.succeed({"lfc", "nat.elf", "-o", output});

  // Our own programs find it by either name, and otherwise drop an extension as Teyjus does.
  project.succeed({"lfsim", "-b", "-s", "X = two.", "nat.v2"});
  project.succeed({findPeer("tjsim").value_or("lfsim"), "-b", "-s", "X = two.", "nat.v2.lp"});
  project.succeed({"lfsim", "-b", "-s", kSum, "nat.v3"});
  CHECK(project.succeed({"lfdepend", "nat.v2"}).starts_with("nat.v2.lp: nat.v2.elf\n"));
}

TEST_CASE("--check counts what it did not check, and writes nothing") {
  const Project project;
  project.write("modes.elf",
                "%mode plus +M +N -K. %worlds () (plus _ _ _). %query 9 * plus z z z.");
  CHECK(project.succeed({"lfc", "--check", "nat.elf", "modes.elf"}) ==
        "6 declarations checked; 2 meta-theory directives not checked\n");
  CHECK(project.files() == Words{"modes.elf", "nat.elf"});
}

TEST_CASE("the optimiser can be listed, shown and explained") {
  const Project project;
  const std::string passes = project.succeed({"lfc", "--list-passes"});
  const std::string pass = passes.substr(0, passes.find(' '));
  CHECK_CONTAINS(project.succeed({"lfc", "--print-after=" + pass, "nat.elf"}), "After " + pass);
  CHECK_CONTAINS(project.succeed({"lfc", "--explain", "nat.elf"}), "no typing goal for N");
}

TEST_CASE("a wrong call has status 2 and a missing input status 1, and each says why") {
  struct Case {
    Words arguments;
    int status;
    const char *message;
  };
  const Case cases[] = {
      {{"--encoding=best", "nat.elf"}, 2, "indexed"},
      {{"--disable=nothing", "nat.elf"}, 2, "index"},
      {{"--no-proofs", "--encoding=typed", "nat.elf"}, 2, "needs --encoding=full"},
      {{"--run", "-o", "x.lp", "nat.elf"}, 2, "write no file"},
      {{"--check", "-i", "nat.elf"}, 2, "runs no query"},
      {{"--verify", "nat.elf"}, 2, "needs --run"},
      {{"-n", "0", "-q", "nat", "nat.elf"}, 2, "a number from 1"},
      {{"--emit=lprolog", "-o", "x.sig", "nat.elf"}, 2, "written too"},
      {{"--run"}, 2, "no input"},
      {{"gone.elf"}, 1, "gone.elf"},
      {{"gone.wam"}, 1, "gone.wam"},
      {{"--run", "gone"}, 1, "gone"},
      {{"nat.elf", "-o", "gone/nat.lp"}, 1, "gone/nat.lp"},
      {{"--emit=sig", "nat.elf", "-o", "a b.sig"}, 1, "a b"},
  };
  const Project project;
  for (const Case &test : cases) {
    const ProcessResult result = project.lfc(test.arguments);
    CHECK(result.status == test.status);
    CHECK_CONTAINS(result.err, test.message);
  }
  CHECK(project.files() == Words{"nat.elf"});
}

} // namespace
} // namespace lfc::test
