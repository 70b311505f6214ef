// Programs that meet the faults of the stock simulator, or the conditions of the passes.
#include "tests/codegen/answers.h"
#include "tests/support/naturals.h"

namespace lfc::test {

TEST_CASE("a flexible abstraction meets an eta-short term") {
  checkAnswers(kTerms + "type same (t -> t) -> (t -> t) -> o. type inside (t -> t) -> t -> o.",
               "same F F. inside F (lam F).",
               {{"same (x\\ F x) f, R = F a", "f a;"},
                {"same f (x\\ F x), R = F a", "f a;"},
                {"inside (x\\ F x) (lam f), R = F a", "f a;"}});
}

TEST_CASE("a constant fills a delayed structure after a local one was written") {
  checkAnswers(kTerms + "type main t -> o.",
               "type secret t. type hide, fill t -> o. hide (f secret). fill (f a).\n"
               "main R :- hide S, (pi x\\ fill (F x)), R = F S.",
               {{"main R", "f a;"}});
}

TEST_CASE("a variable's universe is as it was after backtracking") {
  checkAnswers(kTerms + "type main t -> o.",
               "type keep t -> o. keep _.\n"
               "main a :- keep X, pi c\\ sigma G\\ keep (G a), ((G a = X, fail) ; G = (x\\ c)).",
               {{"main R", "a;"}});
}

TEST_CASE("polymorphic constructors match redexes and flexible terms") {
  checkAnswers(kTerms + "type box A -> t. type none A -> t. type open t -> int -> o.",
               "open (box (X : int)) X. open (box (_ : string)) 0.",
               {{"open ((x\\ box x) 7) R", "7;"},
                {"open (box \"s\") R", "0;"},
                {"(pi x\\ open (F x) 3), R = F a", "box 3;"}});
}

TEST_CASE("an abstraction that many substitutions have passed over is applied") {
  checkAnswers(kTerms + "type main t -> o.",
               "type pass t -> t -> t -> o. type at (t -> t) -> t -> o. at F (F a).\n"
               "pass (f N) (f X) R :- at (y\\ f X) Z, pass N Z R.\n"
               "pass a (f (lam F)) (F b).\n"
               "main R :- pass (f (f (f (f a)))) (f (lam x\\ g x (f x))) R.",
               {{"main R", "g b (f b);"}});
}

TEST_CASE("an index sees through redexes") {
  checkAnswers(kTerms + "type which t -> int -> o.",
               "which a 1. which (f a) 2. which (f b) 3. which b 4.",
               {{"which ((x\\ x) a) R", "1;"}, {"which (f ((x\\ y\\ y) a b)) R", "3;"}});
}

TEST_CASE("an entry is right for any last argument") {
  checkAnswers(kTerms + "type trace t -> t -> o.", "trace a b. trace (f X) (g X P) :- trace X P.",
               {{"trace (f (f a)) R", "g (f a) (g a b);"},
                {"trace R (g (f a) (g a b))", "f (f a);"},
                {"trace (f a) (g b b), R = a", ""},
                {"trace (f R) R", ""},
                {"sigma F\\ trace (f (lam x\\ F R)) R", ""},
                {"(pi x\\ trace (f a) (F x)), R = F b", "g a b;"},
                {"sigma P\\ (pi x\\ sigma Y\\ trace (f Y) P, !), R = P", "g a b;"}});
  checkAnswers(
      kTerms + "type wrap, keep t -> t -> o.", "wrap X (f P) :- keep X P. keep X (g X Y).",
      {{"sigma P\\ (pi x\\ wrap x P), R = a", ""},
       {"sigma P\\ (pi x\\ wrap a P, P = f (g a x)), R = a", ""},
       {"sigma P\\ (pi x\\ sigma Y\\ wrap Y P, Y = x), R = a", ""},
       {"sigma F\\ sigma P\\ F P = f (g b b), wrap a P, F = (x\\ x), R = a", ""},
       {"sigma F\\ sigma P\\ F P = f (g a b), wrap a P, F = (x\\ x), R = P", "f (g a b);"}});
}

TEST_CASE("a new variable that is passed twice is not fresh, whichever argument is indexed") {
  checkAnswers(kTerms + "type main t -> o.",
               "type p t -> t -> t -> o. p X a (f X). p X b X.\n"
               "main R :- (R = a ; R = b), p Y R Y.",
               {{"main R", "b;"}});
}

TEST_CASE("a result is built under any number of binders") {
  const std::string copy = "type copy t -> t -> o.\n"
                           "copy a (f a).\n"
                           "copy (g X Y) (g (g X P) Q) :- copy X P, copy Y Q.\n"
                           "copy (lam F) (lam P) :- pi x\\ copy x (f x) => copy (F x) (P x).\n"
                           "type feed t -> t -> t -> o.\n"
                           "feed (lam F) N R :- !, feed (F N) (f N) R. feed R _ R.\n";
  for (const int depth : {3, 8, 9, 20, 140})
    checkAnswers(kTerms + "type main t -> o.",
                 copy + "main R :- copy (" + repeat(depth, "lam x{0}\\ ") +
                     "g x1 (g x3 a)) P, feed P b R.",
                 {{"main R", "g (g b (f b)) (g (g (f (f b)) (f (f (f b)))) (f a));"}});
}

TEST_CASE("a result that stores no input is built under any number of binders") {
  for (const int depth : {31, 32, 33, 64, 65, 66, 100})
    checkAnswers(kTerms + "type main t -> o.",
                 "type copy t -> t -> o. copy (g X Y) (g P Q) :- copy X P, copy Y Q.\n"
                 "copy (lam F) (lam P) :- pi x\\ copy x (f x) => copy (F x) (P x).\n"
                 "type feed t -> t -> o. feed (lam F) R :- !, feed (F a) R. feed R R.\n"
                 "main R :- copy (" +
                     repeat(depth, "lam x{0}\\ ") + "lam y\\ g x1 y) (lam P), feed (P b) R.",
                 {{"main R", "g (f b) (f a);"}});
}

TEST_CASE("a deep result is complete, with the variables that it leaves open") {
  const std::string count = "count a b. count (f X) (g Open P) :- count X P.\n"
                            "count (g X Y) P :- count X P ; count Y P.\n"
                            "count (lam F) (lam P) :- pi x\\ count x (f x) => count (F x) (P x).";
  checkAnswers(kTerms + "type count t -> t -> o.", count,
               {{"count (lam x\\ lam y\\ g y x) (lam P), P b = lam Q, R = Q a", "f a;f b;"},
                {"count (lam x\\ lam y\\ g y x) P, P = lam Q, Q b = lam S, R = S a", "f a;f b;"},
                {"count (lam x\\ lam y\\ f a) P, P = (lam x\\ lam y\\ g (g y x) R)", "b;"}});
}

TEST_CASE("nested binders fit into the heap that is enough for tjcc's code") {
  const std::optional<std::string> tjsim = findPeer("tjsim");
  if (!tjsim)
    return;
  const Sandbox box;
  box.write("m.sig", "sig m. kind t, p type. type done p. type step list t -> (t -> p) -> p.\n"
                     "type walk p -> o.");
  box.write("m.mod", "module m. type known t -> o. type all list t -> o.\n"
                     "all nil. all (K :: L) :- known K, all L. walk done.\n"
                     "walk (step L F) :- all L, pi x\\ known x => walk (F x).");
  constexpr int kDepth = 125;
  std::string query = "walk (";
  for (int depth = 1; depth <= kDepth; ++depth)
    query += fmt::format("step ({}nil) x{}\\ ", repeat(depth - 1, "x{0} :: "), depth);
  query += "done).\n";

  const auto isProved = [&] {
    return contains(box.run({*tjsim, "-k", "8000", "m"}, query).out, "yes");
  };
  box.succeed({"lfc", "--emit=lp", "m"});
  CHECK(isProved());
  box.succeed({"lfc", "m"});
  box.succeed({"lflink", "-O0", "m"});
  CHECK(isProved());
}

TEST_CASE("a long term under a binder takes heap in proportion to its length") {
  const std::optional<std::string> tjsim = findPeer("tjsim");
  if (!tjsim)
    return;
  const Sandbox box;
  box.write("m.elf", "n : type. z : n. s : n -> n. t : type. a : t. g : t -> t -> t.\n"
                     "ok : t -> type. ok/a : ok a. ok/g : ok (g A B) <- ok A <- ok B.\n"
                     "long : n -> (t -> t) -> type. long/z : long z [x] a.\n"
                     "long/s : long (s N) ([x] g x (F x)) <- long N F.\n"
                     "main : n -> type. main/ : main N <- long N F <- {x} ok x -> ok (F x).\n");
  REQUIRE(box.run({"lfc", "m.elf"}).status == 0);
  const std::string query = "main " + operand(400) + " _.\n";
  CHECK(contains(box.run({*tjsim, "-k", "200", "m"}, query).out, "yes"));
}

TEST_CASE("a cut in an assumed clause also cuts the predicate's own clauses") {
  checkAnswers("type p, main, other int -> o.",
               "p 1. main R :- (p 2 :- !) => p R. other R :- p 3 => p 4 => p R.",
               {{"main R", "2;"}, {"other R", "4;3;1;"}});
}

} // namespace lfc::test
