// lfc --run, on each machine: its own, tjsim, and lfsim under that name.
#include <filesystem>

#include <fmt/format.h>

#include "tests/lfc/fixture.h"

namespace lfc::test {
namespace {

/// The flag that picks a machine, and the PATH on which it is sought.
struct Machine {
  std::string flag;
  std::string path = std::getenv("PATH");

  Words call(const Words &arguments) const {
    Words words{"env", "PATH=" + path, programPath("lfc"), flag};
    words.insert(words.end(), arguments.begin(), arguments.end());
    return words;
  }
};

std::vector<Machine> machines() {
  std::vector<Machine> all{{"--vm=embedded"}, {"--vm=tjsim", programPath("../libexec/lfc")}};
  if (findPeer("tjsim"))
    all.push_back({"--vm=tjsim"});
  return all;
}

TEST_CASE("directives are answered in order, in Twelf's layout") {
  const Project project;
  project.write("ask.elf", "%query 2 * D : plus X Y (s z).\n"
                           "%query * 0 plus X Y Z.\n"
                           "%define one = K %solve d : plus (s z) z K.\n"
                           "%query 1 1 plus one N K.");
  for (const Machine &machine : machines())
    CHECK(project.succeed(machine.call({"--run", "--verify", "nat.elf", "ask.elf"})) ==
          R"(%query 2 * D : plus X Y (s z).
---------- Solution 1 ----------
X = z;
Y = s z.
D = plus/z.
---------- Solution 2 ----------
X = s z;
Y = z.
D = plus/s plus/z.
____________________________________________
%query * 0 plus X Y Z.
____________________________________________
%solve d : plus (s z) z K.
one : nat = s z.
d : plus (s z) z (s z) = plus/s plus/z.
%query 1 1 plus one N K.
---------- Solution 1 ----------
N = N;
K = s N.
____________________________________________
)");
  CHECK(project.files() == Words{"ask.elf", "nat.elf"});
}

TEST_CASE("queries find as many solutions as they expect") {
  std::string table = "p : nat -> type. ";
  for (int count = 1; count <= 20; ++count)
    table += fmt::format("- : p ({}). %query {} * p X. ", numeral(count), count);
  const std::string cases[] = {
      // No solution is sought beyond the last that is wanted.
      "p : type. p/1 : p. p/2 : p. loop : type. - : loop <- loop. p/3 : p <- loop. %query 2 2 p.",
      // A query sees only what is above it, also through an assumption.
      ("p : type. q : type. r : type. - : q <- (p -> r). %query 1 * (r <- p) -> q. - : p. "
       "%query 2 * (r <- p) -> q. %deterministic p. %query 1 * (r <- p) -> q."),
      table + "%deterministic p. %query 1 * p X. - : p z.",
      // A defined family is searched by its own clauses.
      ("twice = [n] [k] plus n n k. %query 0 * twice z K. %clause t : twice z z = plus/z. "
       "%clause u : twice z z = plus/z. %query 2 * twice z K. %query 1 * plus z z K. "
       "%deterministic twice. %query 1 * twice z K. f = nat -> nat. g : f. %query 1 * G : f."),
      // Names are data to the simulator.
      ("stop : type. ; : stop. ! : stop. halt, : stop. question1 : stop. Answer : stop. yes : "
       "stop. "
       "<lc-0-1> : stop. W1 : stop. %query 8 * D : nat -> stop."),
      // An equation waits, under a parameter.
      "eq : nat -> nat -> type. - : eq X X. %query 1 * D : {x} eq (F x z) (s x).",
  };
  const Project project;
  for (const std::string &source : cases) {
    project.write("ask.elf", source);
    INFO(source);
    for (const Machine &machine : machines())
      project.succeed(machine.call({"--run", "nat.elf", "ask.elf"}));
    project.succeed({"lfc", "--run", "--no-proofs", "nat.elf", "ask.elf"});
  }
}

TEST_CASE("a query that fails is an error at its place, before any error below it") {
  const std::pair<const char *, const char *> cases[] = {
      {"%query 2 * plus z z X.\nc : nut.",
       "ask.elf:1:1: error: wrong number of solutions: expected 2, found 1"},
      {"%query * 3 plus z z X.",
       "ask.elf:1:1: error: wrong number of solutions: expected 3, found 1"},
      {"\n%solve d : plus (s z) z z.", "ask.elf:2:1: error: this %solve has no solution"},
      {"%querytabled 1 1 plus z z z.", "ask.elf:1:1: error: %querytabled is not supported"},
      {"p : nat -> type. - : p X <- p (s X) <- p X.\n%query 0 * p z.", "ask.elf:2:1: error: "},
  };
  const Project project;
  for (const auto &[source, message] : cases) {
    project.write("ask.elf", source);
    for (const Machine &machine : machines()) {
      const ProcessResult result =
          project.run(machine.call({"--run", "--memory=32", "nat.elf", "ask.elf"}));
      CHECK(result.status == 1);
      CHECK_MESSAGE(result.err.starts_with(message), result.err);
    }
  }
}

TEST_CASE("-q answers its own query, and runs only the file's %solve") {
  const Project project;
  project.write("ask.elf", "%query 9 * plus z z z. %define one = K %solve _ : plus z (s z) K.");
  for (const Machine &machine : machines()) {
    const auto ask = [&](Words words) {
      words.insert(words.end(), {"nat.elf", "ask.elf"});
      return project.run(machine.call(words));
    };
    const ProcessResult first = ask({"-q", "plus X Y one"});
    CHECK(first.status == 0);
    CHECK(first.out.starts_with(
        "%query * 1 plus X Y one.\n---------- Solution 1 ----------\nX = z;"));
    CHECK_FALSE(contains(first.out, "Solution 2"));
    CHECK_CONTAINS(ask({"-n", "all", "-q", "D : plus X Y one."}).out, "D = plus/s plus/z.");
    const ProcessResult fewer = ask({"-n", "5", "-q", "plus X Y one."});
    CHECK(fewer.status == 0);
    CHECK_CONTAINS(fewer.out, "Solution 2");
    CHECK(ask({"-q", "plus one z z"}).status == 1);
    CHECK(ask({"-q", "plus one nat"}).err.starts_with("<query>:1:"));
  }
}

TEST_CASE("the prompt gives solutions on request, and outlives errors") {
  const Project project;
  for (const Machine &machine : machines()) {
    const ProcessResult result =
        project.run(machine.call({"--run", "-i", "nat.elf"}),
                    "plus X z (s z).\ny\n\nplux.\nplus N z K\n;\nn\nplus (s z) z z.\n");
    CHECK(result.status == 0);
    CHECK_CONTAINS(result.err, "did you mean 'plus'");
    CHECK(result.out == "?- ---------- Solution 1 ----------\nX = s z.\n"
                        "More? (y/n) No more solutions.\n"
                        "?- ?- ?- ---------- Solution 1 ----------\nN = z;\nK = z.\n"
                        "More? (y/n) ---------- Solution 2 ----------\nN = s z;\nK = s z.\n"
                        "More? (y/n) ?- No solution.\n?- \n");
  }
}

TEST_CASE("--memory is what the search has on tjsim, however large the code") {
  if (!findPeer("tjsim"))
    return;
  // Unifying the two deep terms leaves a thousand pairs waiting, and `fill` makes the code large.
  std::string source = fmt::format(R"(
    c : nat -> nat -> nat.  eq : nat -> nat -> type.  - : eq X X.
    deep : nat -> nat -> nat -> type.
    - : deep z T (c z T).  - : deep (s N) T V <- deep N T U <- deep N U V.
    fill : nat -> type.  go : nat -> type.
    - : go K <- deep ({0}) z A <- deep ({0}) z B <- eq A B <- fill K.)",
                                   numeral(10));
  for (int count = 0; count < 100; ++count)
    source += fmt::format(" - : fill ({}).", numeral(100 + count));
  source += " %query 100 * go K.";
  const Project project;
  project.write("ask.elf", source);
  for (const char *memory : {"--memory=1", "--memory=8"})
    project.succeed({"lfc", "--run", "--vm=tjsim", memory, "nat.elf", "ask.elf"});
}

TEST_CASE("what a tjsim does wrong is a failure, whatever its status") {
  const std::pair<const char *, const char *> cases[] = {
      {"echo 'Heap overflow.' >&2", "tjsim failed: Heap overflow."},
      {"exit 2", "status 2"},
      {"kill -SEGV $$", "signal"},
      {"printf 'The answer substitution:\\nAnswer = ((\\n'", "cannot read tjsim's answer"},
      {"printf 'The answer substitution:\\nAnswer = answer z (plus/z (s z))\\n'", "not well-typed"},
  };
  const Project project;
  for (const auto &[script, message] : cases) {
    project.write("bin/tjsim", fmt::format("#!/bin/sh\n{}\n", script));
    std::filesystem::permissions(project.path("bin/tjsim"), std::filesystem::perms::owner_all);
    const ProcessResult result =
        project.run({"lfc", "--vm=tjsim", "--verify", "-q", "plus z z X", "nat.elf"}, "",
                    {"PATH=" + project.path("bin")});
    CHECK(result.status == 1);
    CHECK_CONTAINS(result.err, message);
  }
  CHECK_CONTAINS(
      project.run({"lfc", "--vm=tjsim", "-q", "nat", "nat.elf"}, "", {"PATH=/nowhere"}).err,
      "no tjsim on PATH");
}

TEST_CASE("a closed pipe ends an endless query with one message") {
  const Project project;
  const ProcessResult result = project.run(
      {"sh", "-c", "\"$0\" -n all -q 'N : nat' nat.elf | head -n 1", programPath("lfc")});
  CHECK(result.err.starts_with("lfc: error: "));
  CHECK(std::count(result.err.begin(), result.err.end(), '\n') == 1);
}

TEST_CASE("each encoding gives each workload's result, with a well-typed proof") {
  struct Case {
    const char *name;
    int size;
    int result;
  };
  const Case cases[] = {{"reverse", 5, 1},     {"miniml", 2, 12},   {"typedml", 2, 12},
                        {"perm", 3, 3},        {"num", 6, 6},       {"infer", 2, 1},
                        {"queens", 4, 2},      {"normalize", 2, 2}, {"nested", 3, 3},
                        {"context", 3, 3},     {"flatten", 3, 3},   {"branch", 3, 1},
                        {"cps", 2, 2},         {"closure", 2, 2},   {"sequent", 2, 2},
                        {"definitions", 3, 3}, {"checker", 2, 8}};
  const Project project;
  for (const Case &test : cases) {
    for (const char *encoding : {"simple", "optimized", "typed", "indexed", "full"}) {
      INFO(std::string(test.name), " under ", std::string(encoding));
      const std::string output =
          project.succeed({"lfc", "--verify", "--encoding", encoding, "-q",
                           fmt::format("bench ({}) R", numeral(test.size)),
                           sourcePath(fmt::format("examples/workloads/{}.elf", test.name))});
      CHECK_CONTAINS(output, fmt::format("\nR = {}.", numeral(test.result)));
    }
  }
}

TEST_CASE("the outside probes and rejects give Twelf's results") {
  if (const std::optional<std::string> check = findShared("conformance/check")) {
    const ProcessResult result =
        Sandbox().run({*check, "probes", "reject"}, "",
                      {fmt::format("PATH={}:{}", programPath(""), std::getenv("PATH"))});
    CHECK_MESSAGE(result.status == 0, result.out);
  }
}

} // namespace
} // namespace lfc::test
