// Calls that a pass might get wrong, because they do what no compiled query does.
#include "tests/codegen/answers.h"

namespace lfc::test {

TEST_CASE("an eta-expanded variable is not taken for a fresh one") {
  checkAnswers(kTerms + "type p (t -> t) -> o.", "type t o. t. p (x\\ a) :- t.",
               {{"p (x\\ F x), R = F b", "a;"}, {"p (x\\ (y\\ F y) x), R = F b", "a;"}});
}

TEST_CASE("an eta-expanded variable gets its value from a specification") {
  const Sandbox box;
  box.write("m.elf", "i : type. a : i. b : i. t : type. u : t.\n"
                     "p : (i -> i) -> type. p1 : p ([x] a) <- t.\n");
  checkAnswers(box, {"--no-proofs", "m.elf"}, {{"p (x\\ F x), R = F b", "a;"}});
}

TEST_CASE("an equation that waits on the last argument fails a clause before it cuts") {
  checkAnswers(kTerms + "type p (t -> t) -> o.", "type t o. t. p (x\\ a) :- t, !. p (x\\ b).",
               {{"F a = b, p F, R = F a", "b;"}, {"G F = b, G = (h\\ h a), p F, R = F a", "b;"}});
}

TEST_CASE("a variable that a redex discards does not close a cycle") {
  checkAnswers(kTerms + "type p t -> t -> o.", "type t o. t. p X (f X) :- t.",
               {{"F = (x\\ a), p (F P) P, R = P", "f a;"}});
}

TEST_CASE("equations wait or fail alike at every level") {
  checkAnswers(kTerms + "type p t -> t -> t -> o. type first t -> t -> o.",
               "p X X (f X). first (F a) (lam F) :- !. first _ b.",
               {{"not (p (F a) a (f b)), R = a", "a;"},
                {"p (F a) (G b) (f b), F = (x\\ b), G = (x\\ x), R = G a", "a;"},
                {"first b (lam x\\ x), R = a", ""},
                {"first a (lam x\\ F x), F = (x\\ x), R = F b", "b;"}});
}

TEST_CASE("an equation says nothing of an argument that only waits to be its variable") {
  checkAnswers(kTerms + "type p t -> t -> o.", "p X X :- X = f a, !. p _ b. p _ (g _ _).",
               {{"not (p (F a) b, F = (x\\ a)), R = a", "a;"}});
}

TEST_CASE("a cut in an interpreted goal does not depend on the call before it") {
  checkAnswers("type main, p int -> o. type run o -> int -> o.",
               "p 1. p 2. run G X :- p X, G. main R :- run (p _, !) R.", {{"main R", "1;2;"}});
}

TEST_CASE("a query's assumption comes first, and may hold the last argument") {
  const Sandbox box;
  box.write("m.sig", "sig m.\n" + kTerms + "type p, hook t -> o.");
  box.write("m.mod", "module m.\np (f X) :- hook X. p b :- hook b => hook a.");
  const auto answers = [&](const std::string &flag, const std::string &goal) {
    REQUIRE(box.run({"lfc", "--emit=lp", flag, "m"}).status == 0);
    return valuesOfR(box.run({"lfsim", "-b", "-s", goal, "m"}).out);
  };
  for (const std::string flag : {"-O0", "--disable=direct-calls"}) {
    CHECK(answers(flag, "p a => hook a => p R.") == "a;f a;b;");
    CHECK(answers(flag, "(hook a :- not (R = b)) => p R.") == "f a;");
  }
}

TEST_CASE("a hypothesis that is data keeps an output from committing to it") {
  const Sandbox box;
  box.write("m.elf",
            "i : type. a : i. lam : (i -> i) -> i. var : i -> type. pack : var X -> i.\n"
            "mark : var X -> i -> type.\n"
            "of : i -> i -> type. %deterministic of.\n"
            "of/lam : of (lam B) (lam T) <- ({x} {u : var x} mark u (pack u) -> of (B x) (T x)).\n"
            "of/mark : of X T <- mark (V : var X) T. of/any : of X a.\n"
            "find : i -> type. find/ : find (T a) <- of (lam [x] lam [y] y) (lam T).\n");
  checkAnswers(box, {"--disable=raise-goals", "m.elf"}, {{"find R _", "lam (W1\\ a);"}});
}

TEST_CASE("a checker whose equations wait comes to an end") {
  checkAnswers(Sandbox(), {sourcePath("examples/workloads/checker.elf"), "-o", "m.lp"},
               {{"bench (s (s z)) R _, !", "s (s (s (s (s (s (s (s z)))))));"}});
}

} // namespace lfc::test
