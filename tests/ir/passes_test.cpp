// The shape of the code after each pass. Its meaning is pinned by tests/codegen and tests/random.
#include "tests/ir/listing.h"

namespace lfc::test {
namespace {

const std::string kMain = "type main n -> o.";
const std::string kPlus = "type plus n -> n -> n -> o.\n"
                          "plus z N N. plus (s M) N (s K) :- plus M N K.\n";
const std::vector<std::string> kNoGuards{"--disable=entry-guards"};

/// The procedure's text, from a `.wam` file.
std::string codeOf(const std::string &procedure, const std::string &clauses) {
  const std::string text = listingAfter("last-call", kMain, clauses, "", kNoGuards);
  const size_t start = text.find("\nprocedure @" + procedure + " ");
  REQUIRE(start != std::string::npos);
  return text.substr(start, text.find("\nend\n", start) + 1 - start);
}

} // namespace

TEST_CASE("split-assumptions gives assumed clauses their own name, unless one cuts") {
  CHECK(listingAfter("direct-calls", kMain, "main z. main (s X) :- main X => main z.", "main") ==
        R"(
% main(any), called directly
main A1 :- main$assumed A1.
main z.
main (s X) :- ((main$assumed X) => main z).
% main$assumed(any), called by name
)");
  CHECK(listingAfter("direct-calls", kMain, "main (s X) :- (main X :- !) => main z.", "main") == R"(
% main(any), called by name
main (s X) :- ((main X :- !) => main z).
)");
}

TEST_CASE("known-goals compiles a negation, unless it could cut") {
  CHECK(listingAfter("known-goals", kMain,
                     "main X :- not (main (s X), X = z ; sigma y\\ main y), not (main X, !).",
                     "main") == R"(
% main(any), called directly
main X :- main$not X, not (, (main X) !).
% main$not(any), called directly
main$not X :- main$not$or X, !, fail.
main$not X.
% main$not$or(any), called directly
main$not$or X :- main (s X), X = z.
main$not$or X :- (sigma X#1\ main X#1).
)");
}

TEST_CASE("goal-arguments copies a predicate for the one that it is passed") {
  CHECK(listingAfter("goal-arguments", kMain,
                     kPlus + "type all (n -> o) -> n -> o. all _ z. all P (s N) :- P N, all P N.\n"
                             "main X :- all (y\\ plus y y X) X.",
                     "all$") == R"(
% all$with(any, any), called directly
all$with V z.
all$with V (s N) :- plus N N V, all$with V N.
)");
}

TEST_CASE("known-types copies the clauses for a type") {
  CHECK(listingAfter("known-types", kMain,
                     "type p A -> o. p 1. p (s X) :- p X. p _. main X :- p X.", "p$") == R"(
% p$n(any), called directly
p$n (s X) :- p$n X.
p$n _.
)");
}

TEST_CASE("hide-locals hides a predicate that is only called") {
  CHECK(listingAfter("last-call", kMain, "type p, q o. p. q. main _ :- p, G = q, G.",
                     "constant @p ") == "\nconstant @p hidden : $o\n");
  CHECK(listingAfter("last-call", kMain, "type p, q o. p. q. main _ :- p, G = q, G.",
                     "constant @q ") == "\nconstant @q local : $o\n");
}

TEST_CASE("an inlined comparison commits, and results are written after it") {
  CHECK(listingAfter("late-writes", kMain,
                     "type less int -> int -> o. less X Y :- X < Y.\n"
                     "type sign int -> n -> o. sign X (s z) :- less 0 X. sign X z :- X =< 0.\n"
                     "main _ :- sign 1 Y, main Y.",
                     "sign$", kNoGuards) == R"(
% sign$1(ground, fresh), called directly
sign$1 X A :- %i< 0 X, !, A := s z.
sign$1 X A :- A := z.
)");
}

TEST_CASE("specialise keeps a structure's constants, and takes what was evaluated for ground") {
  CHECK(listingAfter("specialise", kMain,
                     "type in n -> n -> o. in X (pair X _). in X (pair _ L) :- in X L.\n"
                     "main L :- in (pair z _) L.",
                     "in$", kNoGuards) == R"(
% in$1(any), called directly
in$1 (pair (pair z F#1) _).
in$1 (pair _ L) :- in$1 L.
)");
  CHECK(contains(listingAfter("specialise", "type count int -> o.",
                              "count N :- M is N - 1, count M.", "count$", kNoGuards),
                 "% count$1(ground)"));
}

TEST_CASE("index leaves out what a cut would, and switch-first moves the switch") {
  const std::string code = codeOf("sort$1", "type sort n -> n -> n -> o.\n"
                                            "sort _ (s _) z :- !. sort X _ X.\n"
                                            "main N :- sort N N H, main H.");
  CHECK(contains(code, "choice 0 switch 1  @s 3"));
  CHECK(contains(code, "choice 3 try 0\n"));
}

TEST_CASE("entry-guards tests the last argument") {
  CHECK(listingAfter("entry-guards", kMain, "main (s X) :- main X.", "main$") == R"(
% main$entry(any), called directly
main$entry A1 :- unshared A1 (nil), !, main A1.
main$entry A1 :- main A1.
)");
}

TEST_CASE("specialise finds fresh, ground and unused arguments, and opens structures") {
  CHECK(listingAfter("specialise", kMain,
                     kPlus + "main X :- plus (s z) z Y, plus Y X (s Z), plus Z Z _.", "",
                     kNoGuards) == R"(
% After specialise
% plus(any, any, any), called directly
plus z N N.
plus (s M) N (s K) :- plus M N K.
% main(any), called directly
main X :- plus$1 (s z) z Y, plus$2 Y X Z, plus$4 Z Z.
% plus$1(ground, ground, fresh), called directly
plus$1 z N N.
plus$1 (s M) N (s K) :- plus$1 M N K.
% plus$2(ground, any, fresh), called directly
plus$2 z (s F) F.
plus$2 (s M) N K :- plus$3 M N K.
% plus$3(ground, any, fresh), called directly
plus$3 z N N.
plus$3 (s M) N (s K) :- plus$3 M N K.
% plus$4(any, any), called directly
plus$4 z N.
plus$4 (s M) N :- plus$4 M N.
)");
}

TEST_CASE("a variable is not fresh if it is shared, captured or from an older universe") {
  for (const std::string goal : {"plus X Y Y", "pi x\\ plus X x Y", "seen Y => plus X X Y"}) {
    const std::string caller = "type seen n -> o. main X :- (" + goal + "), seen Y.";
    CHECK_FALSE(
        contains(listingAfter("specialise", kMain, kPlus + caller, "plus", kNoGuards), "fresh"));
  }
}

TEST_CASE("share-versions keeps one of the versions that differ only in what is ground") {
  CHECK(listingAfter("share-versions", kMain,
                     kPlus + "main X :- plus z z Y, plus X Y Z, plus z z Z.", "", kNoGuards) == R"(
% After share-versions
% plus(any, any, any), called directly
plus z N N.
plus (s M) N (s K) :- plus M N K.
% main(any), called directly
main X :- plus$1 z z Y, plus$1 X Y Z, plus z z Z.
% plus$1(any, ground, fresh), called directly
plus$1 z N N.
plus$1 (s M) N (s K) :- plus$1 M N K.
)");
}

TEST_CASE("versions stay apart if they read a ground function, or call one that does") {
  const std::string listing = listingAfter(
      "share-versions", kMain,
      "type read, pass (n -> n) -> o. read (x\\ s (F x)) :- read F. pass F :- read F.\n"
      "main X :- pass (x\\ s x), pass (x\\ X).",
      "", kNoGuards);
  CHECK(contains(listing, "% read$1(ground)"));
  CHECK(contains(listing, "% pass$1(ground)"));
}

TEST_CASE("raise-goals solves a goal under a binder on abstractions") {
  CHECK(listingAfter("specialise", kMain,
                     "type trace n -> n -> o. trace (s X) (pair X P) :- trace X P.\n"
                     "main R :- (pi x\\ trace (s x) (P x)), R = P z.",
                     "", kNoGuards) == R"(
% After specialise
% trace(any, any), called directly
trace (s X) (pair X P) :- trace X P.
% main(any), called directly
main R :- (pi x\ leave trace^1$1 x (x1\ s x1) P), R = P z.
% trace^1$1(ground, ground, fresh), called directly
trace^1$1 x (x1\ s (X x1)) (x1\ pair (X x1) (P x1)) :- (reenter x\ leave trace^1$1 x X P).
)");
}

TEST_CASE("defer-binders puts off the equation of each binder of a deep result") {
  const std::string lam = "type lam (n -> n) -> n. type size n -> n -> o.";
  CHECK(listingAfter("share-versions", lam,
                     "size z z. size (lam B) (lam P) :- pi x\\ size (B z) (P x).", "size$") == R"(
% size$entry(any, any), called directly
size$entry A1 A2 :- unshared A2 (:: A1 nil), !, size$whole$1 A1 A2.
size$entry A1 A2 :- size A1 A2.
% size$under(any, any, any), called directly
size$under A1 A2 A3 :- size$later$1 M A2 Q, A1 := $under A3 Q M.
% size$whole$1(any, fresh), called directly
size$whole$1 A1 A2 :- size$later$1 L A1 Q, A2 = Q, $abstract L.
% size$later$1(fresh, any, fresh), called directly
size$later$1 $empty z z.
size$later$1 L (lam B) (lam P) :- (pi x\ size$under L (B z) (P x)).
)");
  const std::string shallow = "type leaf n -> o. leaf z. size z (lam P) :- pi x\\ leaf (P x).";
  CHECK_FALSE(contains(listingAfter("specialise", lam, shallow, "size$"), "later"));
}

TEST_CASE("an output under binders is abstracted on return, or else keeps them for the result") {
  const std::string declarations =
      kMain + "type lam (n -> n) -> n. type step (n -> n) -> (n -> n) -> n.";
  const std::string nest = "type nest n -> n -> n -> o. nest z z z.\n"
                           "nest (s N) (lam F) (step F P) :- pi x\\ nest N (F x) (P x).\n";
  CHECK(contains(listingAfter("specialise", declarations,
                              nest + "main P :- nest (s z) F P, main F.", "nest$later"),
                 "F x = R"));
  CHECK_FALSE(contains(listingAfter("specialise", declarations,
                                    nest + "main P :- main F, nest (s z) F P.", "nest$later"),
                       "nest$under"));
}

TEST_CASE("repeated variables are compared last, and the retired pass name is accepted") {
  CHECK(listingAfter("linear-heads", "type p n -> n -> n -> o.", "p (pair X X) (s Y) (pair X Y).",
                     "p", {"--disable=linear-heads"}) == R"(
% p(any, any, any), called directly
p (pair X X') (s Y) A :- A = pair X' Y, X' = X.
)");
}

TEST_CASE("a key is compared before the last argument is built") {
  CHECK(contains(
      listingAfter("linear-heads", "type p n -> n -> n -> o.", "p (s X) X (pair X X).", "p"),
      "p (s X) X' A :- X' = X, A = pair X X."));
  CHECK(contains(listingAfter("linear-heads", "type p A -> A -> A -> o.", "p X X X.", "p"),
                 "p X X' A :- X' = X, A = X."));
}

TEST_CASE("unchecked-writes binds only fresh variables that the value does not contain") {
  CHECK(listingAfter("unchecked-writes", kMain, "main A :- X = s A, Y = s Y, A = s Z, Z = s X.",
                     "main") == R"(
% main(any), called directly
main A :- X := s A, Y = s Y, A = s Z, Z = s X.
)");
}

TEST_CASE("index and last-call shape the code of a version") {
  CHECK(codeOf("half$1", "type half n -> n -> o.\n"
                         "half z z. half (s z) z. half (s (s N)) (s H) :- half N H.\n"
                         "main N :- half N H, main H.") == R"(
procedure @half$1 2 direct
  choice 0 switch 1  @z 6  @s 2  flexible 1
  choice 1 try 0 1 2
  choice 2 switch 1 field @s 1 1  @z 5  @s 4  flexible 3
  choice 3 try 1 2
  choice 4 try 2
  choice 5 try 1
  choice 6 try 0
  clause 0
    enter +x0 +x1
    unify x0 @z
    bind x1 @z
    finish
    proceed
  clause 1
    enter +x0 +x1
    get_structure x0 @s @z
    bind x1 @z
    finish
    proceed
  clause 2
    enter +x0 +x1
    get_structure x0 @s +x2
    get_structure x2 @s +x3
    bind_structure x1 @s +x4
    finish
    execute @half$1 x3 x4
)");
}

TEST_CASE("a variable takes the keys that its clause's first goal asks for") {
  CHECK(
      contains(codeOf("main", "type zero n -> o. zero z. main X :- zero X. main (s X) :- main X."),
               "switch 1  @z"));
}

} // namespace lfc::test
