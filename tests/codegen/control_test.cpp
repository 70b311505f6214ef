// Programs that are built to defeat the passes on goals, types, guards and cuts.
#include "tests/codegen/answers.h"

namespace lfc::test {
namespace {

const std::string kMain = kTerms + "type main int -> t -> o. type number int -> int -> o.\n";
const std::string kLists =
    "type n int -> o. n 1. n 2. n 3.\n"
    "type map (A -> B -> o) -> list A -> list B -> o.\n"
    "map _ nil nil. map P (X :: L) (Y :: K) :- P X Y, map P L K.\n"
    "type member A -> list A -> o. member X (X :: _). member X (_ :: L) :- member X L.\n";

} // namespace

TEST_CASE("a compiled negation binds nothing, and may hold any goal") {
  checkAnswers(kMain,
               kLists + "number 1 R :- not (not (R = 1)), R = 2.\n"
                        "number 2 R :- n R, not (sigma y\\ n y, y > R).\n"
                        "number 3 R :- n R, not (R = 1 ; R > 2 & true).\n"
                        "number 4 R :- G = (R = 2), n R, not (G, true).\n"
                        "number 5 R :- n R, (n 7 => not (n 7, R < 3)).\n"
                        "main 1 a :- not (sigma y\\ y = f y), not (X = g X a).\n"
                        "main 2 a :- pi x\\ not (X = x), not (not (sigma y\\ y = x)).\n"
                        "main 3 a :- not (F a = b).\n",
               {{"number 1 R", "2;"},
                {"number 2 R", "3;"},
                {"number 3 R", "2;"},
                {"number 4 R", "1;3;"},
                {"number 5 R", "3;"},
                {"main 1 R", "a;"},
                {"main 2 R", "a;"},
                {"main 3 R", ""}});
}

TEST_CASE("a cut in a passed goal reaches as far after a goal that is known or inlined") {
  checkAnswers(
      kMain + "type late, small o -> int -> o.",
      kLists + "type both o -> o -> int -> o. both G H 1 :- G, H. both _ _ 2.\n"
               "type less int -> int -> o. less X Y :- X < Y.\n"
               "late H R :- both (1 < 2) H R.\n"
               "small H 1 :- less 1 2, H. small _ 2.\n"
               "number 1 R :- both (n _, !) true R.\n"
               "number 2 R :- both true (n R, !) _.\n",
      {{"late ! R", "1;2;"}, {"small ! R", "1;2;"}, {"number 1 R", "1;"}, {"number 2 R, !", "1;"}});
}

TEST_CASE("a predicate argument keeps its variables, binders and identity") {
  checkAnswers(
      kMain,
      kLists + "type sum int -> (int -> o) -> o.\n"
               "sum 0 K :- !, K 0. sum N K :- M is N - 1, sum M (s\\ sigma r\\ r is s + N, K r).\n"
               "type which (int -> o) -> t -> o. which n a. which P b :- P 1.\n"
               "type twice (o -> o) -> o -> o. twice F G :- F (F G).\n"
               "number 1 R :- sum 20 (s\\ R = s).\n"
               "number 2 R :- map (map (x\\ y\\ y is x + 1)) [[1], [2, 3]] [_, [_, R]].\n"
               "number 3 R :- twice (g\\ twice (h\\ h ; h) g) (R = 1), !.\n"
               "main 1 R :- map (x\\ y\\ y = g x S) [a, b] [_, R], S = a.\n"
               "main 2 R :- map (x\\ y\\ S = x) [a, b] _, R = S.\n"
               "main 3 R :- map (x\\ y\\ sigma s\\ s = x, y = s) [a, b] [_, R].\n"
               "main 4 R :- pi c\\ map (x\\ y\\ y = g x c) [a] [R].\n"
               "main 5 (lam F) :- pi c\\ map (x\\ y\\ y = lam z\\ g z c) [a] [F c].\n"
               "main 6 R :- which n R ; which (x\\ x < 2) R.\n"
               "main 7 R :- map (x\\ y\\ y = g x y) [a] [R].\n",
      {{"number 1 R", "210;"},
       {"number 2 R", "4;"},
       {"number 3 R", "1;"},
       {"main 1 R", "g b a;"},
       {"main 2 R", ""},
       {"main 3 R", "b;"},
       {"main 4 R", ""},
       {"sigma F\\ sigma G\\ main 5 (lam F), F a = lam G, R = G b", "g b a;"},
       {"main 6 R", "a;b;b;"},
       {"main 7 R", ""}});
}

TEST_CASE("a copy for known types keeps just the clauses for them") {
  checkAnswers(kMain + "type box A -> t.",
               kLists + "type size A -> int -> o. size (_ : int) 1. size (_ : string) 2.\n"
                        "size (X :: _) N :- size X M, N is M + 10.\n"
                        "type alike A -> B -> o. alike (_ : C) (_ : C).\n"
                        "type nest int -> A -> int -> o. nest 0 X R :- !, size X R.\n"
                        "nest N X R :- M is N - 1, nest M [X] R.\n"
                        "type wrap A -> t -> o. wrap X (box X).\n"
                        "number 1 R :- size [[\"s\"]] R ; size a R.\n"
                        "number 2 R :- alike 1 2, R = 1 ; alike 1 a, R = 2.\n"
                        "number 3 R :- nest 30 1 R.\n"
                        "number 4 R :- size X R, !.\n"
                        "number 5 R :- (size (_ : t) 7 => (size [a] R ; size 1 R)).\n"
                        "main 1 R :- wrap 1 R, not (wrap (_ : string) R).\n"
                        "main 2 (F a) :- member (x\\ F x) [f].\n",
               {{"number 1 R", "22;"},
                {"number 2 R", "1;"},
                {"number 3 R", "301;"},
                {"number 4 R", "1;"},
                {"number 5 R", "17;1;"},
                {"main 1 R", "box 1;"},
                {"main 2 R", "f a;"}});
}

TEST_CASE("a guard commits only where no later clause could hold") {
  checkAnswers(kMain + "type max int -> int -> int -> o.",
               "max X Y X :- X >= Y. max X Y Y :- X < Y.\n"
               "type overlap, swapped, third, other int -> int -> int -> o.\n"
               "overlap X Y 1 :- X =< Y. overlap X Y 2 :- X >= Y.\n"
               "swapped X Y 1 :- X < Y. swapped X Y 2 :- Y > X.\n"
               "third X Y 1 :- X < Y. third X Y 2 :- X >= Y. third _ _ 3.\n"
               "other X 2 1 :- X < 2. other X 1 2 :- X >= 2.\n"
               "type gap int -> int -> o. gap X 1 :- X < 2. gap X 2 :- X > 2.\n"
               "type late int -> int -> o. late X 1 :- X < 2, X < 0, !. late X 2 :- X >= 2.\n"
               "number 1 R :- overlap 1 1 R. number 2 R :- swapped 1 2 R.\n"
               "number 3 R :- third 1 2 R. number 4 R :- other 1 1 R.\n"
               "number 5 R :- gap 2 R. number 6 R :- late 1 R.\n",
               {{"number 1 R", "1;2;"},
                {"number 2 R", "1;2;"},
                {"number 3 R", "1;3;"},
                {"number 4 R", ""},
                {"number 5 R", ""},
                {"number 6 R", ""},
                {"max 1 (1 + 1) R", "1 + 1;"},
                {"max 2 1 1, R = a", ""},
                {"max 1 R 1, R = 0", "", "rror"}});
}

TEST_CASE("an index drops only the clauses behind a cut that is certain") {
  checkAnswers(kMain + "type kind' t -> t -> int -> o.",
               "kind' (f a) _ 1 :- !. kind' (g X X) _ 2 :- !. kind' (lam _) b 3 :- !.\n"
               "kind' (f X) X 4 :- !. kind' b _ 5 :- !. kind' _ _ 6.\n",
               {{"kind' (f a) a R", "1;"},
                {"kind' (f b) a R", "6;"},
                {"kind' (f b) b R", "4;"},
                {"kind' (g a b) a R", "6;"},
                {"kind' (lam x\\ x) a R", "6;"},
                {"kind' b a R", "5;"},
                {"kind' b a 6, R = 0", "0;"},
                {"kind' _ a R", "1;"},
                {"pi x\\ kind' (F x) a R", "1;"},
                {"pi x\\ kind' x a R", "6;"}});
}

TEST_CASE("a write stays before a guard that reads it") {
  checkAnswers(
      kMain,
      "type test t -> o. test (f a).\n"
      "main 1 R :- X = f b, test X, !, R = a. main 1 b.\n"
      "main 2 R :- X = f Y, Z = g X X, Z = g (f b) _, !, R = Y.\n"
      "main 3 (f X) :- test X, !.\n"
      "number 1 R :- X = 3, Y = X + 1, Y > X, !, R is Y.\n",
      {{"main 1 R", "b;"}, {"main 2 R", "b;"}, {"main 3 R", "f (f a);"}, {"number 1 R", "4;"}});
}

TEST_CASE("what an assumed clause evaluates is not ground around it") {
  checkAnswers(kMain,
               "type big int -> o. type five int -> int -> o. five 5 5.\n"
               "type use int -> int -> o. use X R :- (big 0 :- X > 3) => five X R.\n"
               "number 1 R :- pi c\\ use (F c) _, R is F 0.\n",
               {{"number 1 R", "5;"}});
}

TEST_CASE("values survive arithmetic in any register") {
  checkAnswers(kMain,
               "type digits int -> int -> int -> int -> int -> o.\n"
               "digits A B C D R :- R is ((A * 10 + B) * 10 + C) * 10 + D.\n"
               "type mix int -> int -> int -> int -> o.\n"
               "mix A B C R :- C > B, D is B, B > A, E is A + C, E > D, !, digits C E A B R.\n"
               "mix A B C R :- A is B, D is C, C is D, digits D C B A R.\n"
               "number 1 R :- mix 1 (1 + 1) 3 R ; mix 2 2 1 R.\n"
               "number 2 R :- pi x : t\\ sigma Y\\ Y is 4, R is Y + Y.\n",
               {{"number 1 R", "3412;1122;"}, {"number 2 R", "8;"}});
}

TEST_CASE("a structure with known fields is looked for among flexible terms") {
  checkAnswers(
      kMain,
      kLists + "main 1 R :- member (g a R) [g b a, g a b, f a, g X (f X)].\n"
               "main 2 R :- member (g a _) [F a], F = (x\\ g x b), R = F b.\n"
               "main 3 R :- member (g a _) [F b], F = (x\\ g x b), R = a.\n"
               "main 4 R :- pi x\\ member (g a R) [g a x, g a b].\n",
      {{"main 1 R", "b;f a;"}, {"main 2 R", "g b b;"}, {"main 3 R", ""}, {"main 4 R", "b;"}});
}

TEST_CASE("a ground argument stands for its pattern only if no equation waits") {
  checkAnswers(kMain,
               "type isA t -> t -> o. isA (f a) a :- !. isA _ b.\n"
               "type again t -> t -> o. again (f (F a)) R :- isA (f (F a)) R.\n"
               "main 1 R :- again (f b) R.\n",
               {{"main 1 R", "a;"}});
}

TEST_CASE("a fresh result may be a redex") {
  checkAnswers(kTerms + "type last t -> t -> o.", "last (f X) Y :- !, last X Y. last X X.",
               {{"K = (x\\ y\\ x), last (f (g a b)) (K R a)", "g a b;"}});
}

TEST_CASE("a local constant that a term holds stays out of a query's reach") {
  checkAnswers(kTerms + "type leak o -> o. type main t -> o.",
               "type secret, called, passed o. called. passed.\n"
               "leak G :- called, G = secret. main a :- G = passed, G.",
               {{"leak R", ""}, {"main R", "a;"}});
}

TEST_CASE("a new variable may be passed twice where arguments change places") {
  checkAnswers(kMain,
               "type pick t -> t -> t -> t -> o. pick X _ a X. pick _ Y b Y.\n"
               "main 1 R :- pick X X X R.\n",
               {{"main 1 R", "a;b;"}});
}

} // namespace lfc::test
