#include "tests/meta/session.h"

namespace lfc::meta {
namespace {

TEST_CASE("a frozen family, and all below it, take nothing new") {
  checkVerdicts({
      {"%freeze plus. minus : nat -> type. one = s z."},
      {"%freeze plus. more : nat.", "'nat' was frozen by the directive at f:1:1", "more : nat"},
      {"%worlds () (plus _ _ _). more : plus z z z.", "would add to the family 'plus'"},
      {"%mode plus +M +N -K. %terminates M (plus M _ _). more : nat.", "was frozen"},
      {"%reduces N <= K (plus _ N K). more : nat.", "was frozen"},
      {"%freeze nat. size : (exp -> nat) -> type.", "say '%subord (exp nat).'"},
      {"%subord (exp nat). %freeze nat. size : (exp -> nat) -> type."},
      {"%freeze nat. %subord (exp nat).", "terms of 'exp' occur in those of 'nat'"},
      {"%freeze nat. %block b : block {f : exp -> nat}.", "was frozen"},
      {"%abbrev number = nat. %freeze number. more : nat.", "was frozen"},
      {"%freeze z.", "'z' is an object", "z"},
      {"%freeze plus. %worlds () (nat).", "cannot be given a world", "(nat)"},
  });
}

TEST_CASE("without automatic freezing, only %freeze freezes") {
  CHECK(Session("%worlds () (plus _ _ _). more : nat.", {.autoFreezes = false}).messages == "");
  CHECK(Session("%freeze plus. more : nat.", {.autoFreezes = false}).messages != "");
}

TEST_CASE("subordination is listed by family") {
  CHECK(Session("%freeze eq.").theory.describeSubordination() ==
        "void |>\nnat #> nat\neq #> nat\nplus |> nat plus\nexp |> exp\n");
}

const std::string kSize = R"(
size : exp -> nat -> type.
size/app : size (app E F) N <- size E N.
size/lam : size (lam E) (s N) <- ({x} size x z -> size (E x) N).
%block bare : block {x:exp}.
%block sized : some {N:nat} block {x:exp} {u:size x N}.
)";

TEST_CASE("the hypotheses of a premise must be instances of blocks") {
  checkVerdicts({
      {kSize + "%worlds (sized) (size _ _)."},
      {kSize + "%block both = (bare | sized). %worlds (both) (size _ _)."},
      {kSize + "%worlds (bare) (size _ _).", "{x:exp} {x1:size x z}",
       "({x} size x z -> size (E x) N)"},
      {kSize + "%worlds () (size _ _).", "the world of 'size' has no block"},
      {kSize + "%block one : block {x} {u:size x (s z)}. %worlds (one) (size _ _).", "has only"},
      {kSize + "%block long : block {x} {u:size x z} {y:exp}. %worlds (long) (size _ _).", "only"},
      {kSize + "- : size E N <- ({x} {y} size x N -> size y N -> size E N). "
               "%worlds (sized) (size _ _).",
       "not of the world"},
      {kSize + "- : size E N <- ({x} size x N -> {y} size y z -> size E N). "
               "%worlds (sized) (size _ _)."},
      {kSize + "%worlds (sizes) (size _ _).", "undeclared block 'sizes'", "sizes"},
      {kSize + "%worlds (sized) (size _).", "takes 2 arguments, but this pattern has 1"},
      {kSize + "%block free : block {x} {u:size x N}.", "bind this one after 'some'", "N"},
      {kSize + "%block open : block {x} {u:size x _}.", "leaves an implicit argument open"},
  });
}

TEST_CASE("the world of a callee must subsume that of its caller, apart from what cannot matter") {
  const std::string caller = kSize + "%worlds (sized) (size _ _). %worlds () (plus _ _ _).\n"
                                     "top : exp -> type. ";
  checkVerdicts({
      {caller + "- : top E <- size E N. %worlds (sized) (top _)."},
      {caller + "- : top E <- size E N. %worlds (bare) (top _).", "under the block 'bare'",
       "size E N"},
      {caller + "- : top E <- plus z z N. %worlds (bare) (top _)."},
      {caller + "- : top E <- size E N. %block more : block {x} {t:top x} {u:size x z}. "
                "%worlds (more) (top _)."},
      {caller + "- : top E <- eq z z. - : top E <- eq z N. %worlds () (top _).",
       "'eq' has no %worlds"},
  });
}

} // namespace
} // namespace lfc::meta
