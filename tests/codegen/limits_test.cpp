// Programs that pass the one-byte limits of the bytecode.
#include "tests/codegen/answers.h"

namespace lfc::test {
namespace {

const std::string kNumbers = "type main int -> o. type next int -> int -> o.\n";
const std::string kNext = "next X Y :- Y is X + 1.\n";

} // namespace

TEST_CASE("more values than slots last across calls, and across backtracking into them") {
  checkAnswers(kNumbers,
               kNext + "type pick int -> o. pick 0. pick 1000.\n" + "main R :- " +
                   repeat(280, "next {0} Y{0}, ") + "pick X1, " + repeat(300, "next X{0} X{1}, ") +
                   "R is " + repeat(280, "Y{0} + ") + repeat(300, "X{0} + ") + "0.",
               {{"main R", "84470;384470;"}});
}

TEST_CASE("an assumption captures more values than there are slots") {
  checkAnswers(kNumbers,
               kNext + "type sum int -> o.\nmain R :- " + repeat(300, "next {0} X{0}, ") +
                   "((pi S\\ sum S :- S is " + repeat(300, "X{0} + ") + "0) => sum R).",
               {{"main R", "45450;"}});
}

TEST_CASE("more values than registers are live between two calls") {
  checkAnswers("type main int -> o.",
               "type turn list int -> list int -> o.\nturn (" + repeat(400, "X{0} :: ") +
                   "nil) (X400 :: " + repeat(399, "X{0} :: ") + "nil).\nmain R :- turn (" +
                   repeat(400, "{0} :: ") + "nil) (A :: B :: _), R is A * 1000 + B.",
               {{"main R", "400001;"}});
}

TEST_CASE("constructors and predicates take 300 arguments") {
  const std::string ints = repeat(300, "int -> ");
  checkAnswers("type main int -> o.",
               "kind big type. type c " + ints + "big. type wide " + ints + "big -> o.\nwide " +
                   repeat(300, "X{0} ") + "(c " + repeat(300, "X{0} ") + ").\nmain R :- wide " +
                   repeat(300, "{0} ") + "C, wide " + repeat(300, "Y{0} ") +
                   "C, R is Y1 + Y256 + Y300.",
               {{"main R", "557;"}});
}

TEST_CASE("a predicate of 250 arguments shifts them all by one") {
  const std::string ints = repeat(249, "int -> ");
  checkAnswers("type main int -> o.",
               "type p, q " + ints + "int -> o.\np " + repeat(249, "X{0} ") + "R :- q " +
                   repeat(248, "X{1} ") + "X1 R.\nq " + repeat(249, "X{0} ") +
                   "R :- R is X1 * 1000 + X249.\nmain R :- p " + repeat(249, "{0} ") + "R.",
               {{"main R", "2001;"}});
}

TEST_CASE("a variable is bound 600 binders away") {
  checkAnswers("kind t type. type main list int -> o.",
               "type lam (int -> t) -> t. type stop' list int -> t.\n"
               "type feed t -> int -> list int -> o.\n"
               "feed (stop' L) _ L. feed (lam F) N L :- M is N + 1, feed (F N) M L.\n"
               "main R :- feed (" +
                   repeat(600, "lam x{0}\\ ") + "stop' [x1, x200, x201, x345, x600]) 1 R.",
               {{"main R", "1 :: 200 :: 201 :: 345 :: 600 :: nil;"}});
}

TEST_CASE("an index has 600 keys, and a clause for any key among them") {
  checkAnswers("kind k type. type other k. type value k -> int -> o.\n" +
                   repeat(600, "type k{0} k.\n"),
               repeat(300, "value k{0} {0}.\n") + "value _ 0.\n" + repeat(600, "value k{0} {1}.\n"),
               {{"value k1 R", "1;0;2;"},
                {"value k300 R", "300;0;301;"},
                {"value k600 R", "0;601;"},
                {"value other R", "0;"},
                {"pi x\\ value x R", "0;"},
                {"value R 600", "k599;"}});
}

TEST_CASE("300 predicates are assumed at once") {
  checkAnswers("type main int -> o.",
               repeat(300, "type p{0} int -> o.\n") + "main R :- (" + repeat(299, "p{0} {0}, ") +
                   "p300 300) => (p1 A, p256 B, p300 C, R is A + B + C).",
               {{"main R", "557;"}});
}

} // namespace lfc::test
