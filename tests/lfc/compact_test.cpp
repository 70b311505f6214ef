// Leaving out implicit arguments changes no answer, whether or not it was asked for.
#include <filesystem>

#include <fmt/format.h>

#include "tests/lfc/fixture.h"

namespace lfc::test {
namespace {

/// Runs the directives of `source` with whole terms, and then in each way that leaves some out.
/// Returns what they all print.
std::string expectSameAnswers(const std::string &source, const Words &flags = {}) {
  INFO(source);
  const Project project;
  project.write("ask.elf", source);
  const auto run = [&](Words words) {
    words.insert(words.begin(), {"lfc", "--run", "nat.elf", "ask.elf"});
    words.insert(words.end(), flags.begin(), flags.end());
    return project.succeed(words);
  };
  std::string whole = run({"--verify"});
  CHECK(run({"--proofs=compact", "--verify"}) == whole);
  CHECK(run({}) == whole);
  return whole;
}

TEST_CASE("data keeps its implicit arguments where only they would show a clash") {
  // If N is `F z`, both equations on it wait, and only `put z` and `put (s z)` differ.
  const std::string boxes = "box : nat -> type. put : box N. ";
  const std::string clash = boxes + "is0 : {N} box N -> type. - : is0 z put. "
                                    "is1 : {N} box N -> type. - : is1 (s z) put. "
                                    "clash : nat -> type. - : clash N <- is0 N B <- is1 N B. ";
  const std::string cases[] = {
      // The variable that is no pattern is in a clause, the query, an assumption or a definition.
      clash + "go : type. - : go <- clash (F z). %query 0 * go.",
      clash + "%query 0 * clash (F z).",
      clash + "go : nat -> type. %query 0 * ({y} go y <- clash (F y)) -> go z.",
      clash + "t : type. k : (nat -> nat) -> nat -> t. d = [f] k f (f z). "
              "go : t -> type. - : go (k F N) <- clash N. %query 0 * go (d F).",
      // It is of a family that holds numbers.
      clash + "t : type. a : t. num : nat -> t. make : (t -> t) -> type. - : make [x] num (G x). "
              "go : t -> type. - : go (num N) <- clash N. "
              "start : type. - : start <- make F <- go (F a). %query 0 * start.",
      // It is a part of the index.
      ("t : type. num : nat -> t. box : t -> type. put : box X. is : {X} box X -> nat -> type. "
       "- : is (num z) put z. - : is (num (s z)) put (s z). clash : t -> type. "
       "- : clash X <- is X B z <- is X B (s z). %query 0 * clash (num (F z))."),
      // The boxes are data only as parts of other data.
      boxes + "t : type. seal : {N} box N -> t. "
              "is : t -> nat -> type. - : is (seal z put) z. - : is (seal (s z) put) (s z). "
              "clash : nat -> type. - : clash N <- is (seal N B) z <- is (seal N B) (s z). "
              "%query 0 * clash (F z).",
      // No equation waits, but the argument is not in the conclusion, or only seems to be.
      boxes + "eq : box z -> box z -> type. - : eq B B. drop : box N -> box z. "
              "%query 0 * eq (drop (put : box z)) (drop (put : box (s z))).",
      boxes + "eq : box z -> box z -> type. - : eq B B. to0 = [n] box n -> box z. drop : to0 N. "
              "%query 0 * eq (drop (put : box z)) (drop (put : box (s z))).",
  };
  for (const std::string &source : cases)
    expectSameAnswers(source);
}

TEST_CASE("compact proofs give the same answers and definitions") {
  const std::string cases[] = {
      // Variables stay open, in the values and in the proof.
      "%query * 3 D : plus X Y Z. via : type. via/ : via <- plus X Y Z. %query * 2 D : via.",
      // Proofs are found by unification, as data.
      ("rise : plus M N K -> plus M (s N) (s K) -> type. rise/z : rise plus/z plus/z. "
       "rise/s : rise (plus/s P) (plus/s Q) <- rise P Q. %query * 3 D : rise P Q."),
      // What a %solve finds is data of a later query, and a part of a later declaration.
      ("size : plus M N K -> nat -> type. - : size (plus/z : plus z N N) N. "
       "- : size (plus/s P) N <- size P N. %define sum = K %solve d : plus (s z) (s (s z)) K. "
       "%solve open : plus (s z) N K. e : plus (s (s z)) (s (s z)) (s sum) = plus/s d. "
       "%query 1 * size e N. %query 1 * size (open : plus _ z _) N."),
      // Premises have parameters and hypotheses.
      ("tm : type. lam : (tm -> tm) -> tm. app : tm -> tm -> tm. of : tm -> nat -> type. "
       "of/lam : of (lam F) (s N) <- {x} ({n} of x n) -> of (F x) N. "
       "of/app : of (app A B) N <- of A N <- of B (s z). "
       "%query 1 * D : of (lam [x] lam [y] app y (app x y)) N. "
       "%solve d : {x} of x z -> of (lam [y] app x y) N."),
      // A %clause and a defined family have proofs of their own.
      ("twice = [n] [k] plus n n k. "
       "%clause t : plus N (s N) K -> twice (s N) (s K) = [p] plus/s p. "
       "%clause u : plus N z N -> plus (s N) z (s N) = [p] plus/s p. "
       "%query 1 * D : twice (s z) K. %query 2 * D : plus (s z) z K. %solve d : twice (s z) K."),
  };
  for (const std::string &source : cases) {
    CHECK_CONTAINS(expectSameAnswers(source), "Solution 1");
    if (findPeer("tjsim"))
      expectSameAnswers(source, {"--vm=tjsim"});
  }
}

TEST_CASE("an argument that only a waiting equation determines is left to the checker") {
  CHECK_CONTAINS(expectSameAnswers("%query * 3 D : plus (F z) z (G z)."),
                 "D = plus/s plus/z.\nRemaining constraints:");
}

TEST_CASE("a waiting equation shows the parameters on which its variable may depend") {
  CHECK_CONTAINS(expectSameAnswers("p : nat -> type. c : p X <- plus z (F X) (s X). "
                                   "%query 1 * D : {x} p x."),
                 "Remaining constraints:\n[x] X1 x x = [x] s x.");
}

TEST_CASE("--explain says what a run leaves out unasked") {
  const Project project;
  project.write("box.elf", "box : nat -> type. put : box _. drop : box z <- box N.");
  const auto explain = [&](Words words) {
    words.insert(words.begin(), {"lfc", "--explain", "nat.elf", "box.elf", "-q", "D : box z"});
    return project.succeed(words);
  };
  CHECK_CONTAINS(explain({}), "the proof leaves out N: answers show no implicit argument");
  CHECK_CONTAINS(explain({}), "no typing goal for _:");
  CHECK_CONTAINS(explain({"--verify", "--proofs=compact"}), "the proof keeps N: not determined");
  CHECK_FALSE(contains(explain({"--verify"}), "the proof leaves out"));
}

TEST_CASE("--verify refuses a compact proof that does not fit its type") {
  const Project project;
  project.write("bin/tjsim", "#!/bin/sh\nprintf 'The answer substitution:\\n"
                             "Answer = answer z (plus/s plus/z)\\n'\n");
  std::filesystem::permissions(project.path("bin/tjsim"), std::filesystem::perms::owner_all);
  const ProcessResult result = project.run(
      {"lfc", "--vm=tjsim", "--proofs=compact", "--verify", "-q", "plus z z X", "nat.elf"}, "",
      {"PATH=" + project.path("bin")});
  CHECK(result.status == 1);
  CHECK_CONTAINS(result.err, "not well-typed: type mismatch");
}

TEST_CASE("typing goals check compact terms") {
  for (const char *encoding : {"simple", "optimized", "typed", "indexed"})
    expectSameAnswers("ok : plus M N K -> type. ok/ : {P:plus (s z) z K} ok P. "
                      "%query 2 * D : plus X Y (s z). %query * 1 D : ok (plus/s plus/z).",
                      {"--encoding", encoding});
}

TEST_CASE("a deep compact proof is restored") {
  // The proof has 2^14 levels, and so has the number that each of them leaves out.
  std::string source = "n0 = [x] s x. ";
  for (int level = 1; level <= 14; ++level)
    source += fmt::format("n{0} = [x] n{1} (n{1} x). ", level, level - 1);
  expectSameAnswers(source + "go : type. - : go <- plus (n14 z) z K. %query 1 * go.");
}

TEST_CASE("a module with compact proofs finds them, and checks those that it is given") {
  const Project project;
  project.succeed({"lfc", "--proofs=compact", "nat.elf"});
  for (const std::string &simulator : simulators()) {
    const auto ask = [&](const char *goal) {
      return project.succeed({simulator, "-b", "-s", goal, "nat"});
    };
    CHECK_CONTAINS(ask("plus (s z) z K P."), "P = plus/s plus/z\n");
    CHECK_CONTAINS(ask("plus M z K (plus/s plus/z)."), "K = s z\n");
    CHECK_CONTAINS(ask("not (plus z z z (plus/s _)), K = z."), "K = z\n");
  }
}

TEST_CASE("--proofs=full is the default, and --proofs=none is --no-proofs") {
  const Project project;
  const auto moduleWith = [&](const char *flag) {
    return project.succeed({"lfc", flag, "-o", "-", "nat.elf"});
  };
  CHECK(moduleWith("--proofs=full") == moduleWith("-O2"));
  CHECK(moduleWith("--proofs=none") == moduleWith("--no-proofs"));
  CHECK(moduleWith("--proofs=none") != moduleWith("--proofs=full"));
}

} // namespace
} // namespace lfc::test
