// What reconstruction finds, in Twelf's order, and what it refuses.
#include "tests/lf/session.h"

using namespace lfc::lf;

TEST_CASE("reconstruction makes a declaration explicit") {
  const std::string_view cases[][2] = {
      {"c : plus (s M) N (s K) <- plus M N K.",
       "{M:nat} {N:nat} {K:nat} plus M N K -> plus (s M) N (s K)"},
      {"p : plus M N K -> type. c : p (plus/s D).",
       "{X1:nat} {X2:nat} {X3:nat} {D:plus X1 X2 X3} p (s X1) X2 (s X3) (plus/s X1 X2 X3 D)"},
      // Eta-expansion, and the types of binders.
      {"p : tm -> type. c : p (lam F) <- {x} p (F x).",
       "{F:tm -> tm} ({x:tm} p (F x)) -> p (lam ([x] F x))"},
      {"c = lam.", "(tm -> tm) -> tm = [x] lam ([x1] x x1)"},
      {"c = ([f] [x] f (f x)) s z.", "nat = s (s z)"},
      // A hole under a binder is a function of it, but not of an arrow's variable.
      {"c : {x:nat} eq x x -> eq x _.", "{X1:nat -> nat} {x:nat} eq x x -> eq x (X1 x)"},
      // An unused binder is a premise.
      {"c : {x:nat} {y:nat} eq y y.", "nat -> ({y:nat} eq y y)"},
      // Pruning: the type of D cannot depend on x.
      {"p : eq N N -> type. c : {x:tm} p D.", "{X1:nat} {D:eq X1 X1} tm -> p X1 D"},
      // Intersection: F x y = F y x.
      {"q : ({x:nat} {y:nat} eq (F x y) (F y x)) -> type. c : q ([x] [y] refl).",
       "{X1:nat} q ([x] [x1] X1) ([x] [y] refl X1)"},
      // F z = s z waits until the second argument gives F.
      {"q : eq (F z) (s z) -> ({x} eq (F x) (s x)) -> type. c : q refl ([x] refl).",
       "q ([x] s x) (refl (s z)) ([x] refl (s x))"},
      // Holes for types and kinds.
      {"c : _ = plus z.", "nat -> nat -> type = [x] [x1] plus z x x1"},
      {"c : _ -> nat = s.", "nat -> nat = [x] s x"},
      // Definitions stay folded, and abbreviations do not.
      {"two = s (s z). c : eq two (s _) = refl.", "eq two (s (s z)) = refl two"},
      {"%abbrev k = [x:nat] [y:nat] x. c : eq (k z Y) z.", "eq z z"},
      {"t = {x:nat} eq x x. f : t. c = f z.", "eq z z = f z"},
      {"t = nat -> nat. p : t -> type. c : p F.", "{F:t} p ([x] F x)"},
      {"a = z. b = a. d = b. c : eq d b = refl.", "eq d b = refl d"},
      {"nat : type. c : nat -> eq X z.", "{X:%nat%} nat -> eq X z"},
  };
  for (const auto &row : cases) {
    INFO(row[0]);
    CHECK(Session(row[0]).explicitly() == row[1]);
  }
}

TEST_CASE("an index that a free variable's own type might mention waits until it cannot") {
  const std::string sorted = R"(sort : type. obj : sort -> type. ok : obj S -> type.
    bind : (obj S -> obj S -> obj S) -> obj S. alike : obj S -> obj S -> type.
    any : obj S -> obj T -> type. sortOf : obj S -> sort. at : {s} obj s -> type.)";
  const std::string_view cases[] = {
      "c : ok (bind F) <- alike X Y <- ok (F X Y).",
      "c : ok (bind F) <- alike Y X <- ok (F X Y).",
      "c : ok (bind F) <- alike X (F X Y).",
      "c : ok (bind F) <- alike X Z <- any (F X Y) (F Y Z).",
      "c : ok (bind F) <- {x} alike X (F (F X x) Y).",
  };
  for (const std::string_view text : cases) {
    INFO(text);
    const std::string type = Session(sorted + std::string(text)).explicitly();
    CHECK(type.starts_with("{X1:sort} {"));
    CHECK(type.find(":sort}") == type.rfind(":sort}"));
  }
  checkRefused(sorted + "\nc : at (sortOf X) X.", "4:19", "contain itself");
}

TEST_CASE("an ill-typed declaration is refused in the author's names") {
  const Refusal cases[] = {
      {"c : plus z N.", "1:5", "too few arguments\n"},
      {"c : eq (s z z) z.", "1:13", "one argument too many"},
      {"c : s z.", "1:5", "expected a type, found an object of type 'nat'"},
      {"c : eq nat z.", "1:8", "expected an object of type 'nat', found a type"},
      {"c : eq z refl.", "1:10", "expected: nat\n     found: eq _ _"},
      {"c : eq X z -> eq z (X z).", "1:23", "too many"},
      {"c : A -> nat.", "1:5", "expected a type, found an object"},
      {"c : {a:type} a.", "1:8", "found a kind"},
      {"c : type -> type.", "1:5", "found a kind"},
      {"c = type.", "1:5", "found the kind"},
      {"c : eq (F F) z.", "1:11", "contains itself"},
      {"c : {x} nat.", "1:6", "the type of 'x'"},
      {"c : eq (F G) z.", "1:9", "the type of 'F'"},
      {"c : _.", "1:5", "nothing determines"},
      {"c : tm = lam [x:nat] x.", "1:17", "expected: tm\n     found: nat"},
      {"c : plus M N N = plus/z.", "1:18", "expected: plus M N N\n     found: plus z X1 X1"},
      {"%abbrev c : {n} eq n z = [k] refl.", "1:30", "expected: eq k z\n     found: eq k k"},
      {"c : eq z z -> nat = [d:eq (s z) z] z.", "1:24", "found: eq (s z) z"},
      {"p : eq N (s N) -> type. c : p refl.", "1:31", "contain itself"},
      // The circle closes through an earlier solution.
      {"p : eq A (s B) -> eq B (s A) -> type. c : p refl refl.", "1:50", "contain itself"},
      {"p : eq N N -> type. c : {x} p (D : eq x x).", "1:32", "outside its scope"},
      {"q : eq (F z) (s z) -> type. c : q refl.", "1:35", "unsolved: s z = X1 z"},
      {"q : eq (F z) z -> ({x} eq (F x) (s x)) -> type. c : q refl ([x] refl).", "1:65",
       "mismatch"},
      {"p : {n} eq n n -> type. f : eq N N -> nat. c : p (f D) D.", "1:56", "contain itself"},
      // The types differ only in what is implicit.
      {"k : nat -> type. w : k N. p : k N -> type. a : p (w : k z). c : p (w : k (s z)) = a.",
       "1:83", "expected: p (s z) (w (s z))\n     found: p z (w z)"},
      {"c = [x:nat] x.", "1:1", "needs %abbrev: its head"},
      {"c = [x:nat] [y:nat] s x.", "1:1", "its parameter 'y'"},
      {"c = [f:nat -> nat] s (f z).", "1:1", "its parameter 'f'"},
      {"%theorem t : forall {D:eq M z} true.", "1:1", "forall*"},
      {"%query 1 * eq z.", "1:12", "too few arguments"},
      {"%query 1 * type.", "1:12", "found a kind"},
  };
  for (const Refusal &row : cases)
    checkRefused(row.text, row.place, row.cause);
}

TEST_CASE("only declared objects and %clause definitions are clauses") {
  CHECK(Session("c : eq z z.").newest().isClause);
  CHECK(Session("%clause c : eq z z = refl.").newest().isClause);
  CHECK(!Session("c : eq z z = refl.").newest().isClause);
  CHECK(!Session("c : type.").newest().isClause);
}
