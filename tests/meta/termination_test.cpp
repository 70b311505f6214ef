#include "tests/meta/session.h"

namespace lfc::meta {
namespace {

const std::string kPair = "f : nat -> nat -> type. %mode f +A +B. ";

TEST_CASE("a recursive call must descend in the order") {
  const std::string ackermann = kPair + "- : f (s A) z <- f A (s z). - : f A (s B) <- f A B. ";
  checkVerdicts({
      {"%mode plus +M +N -K. %terminates M (plus M _ _)."},
      {"%mode plus +M +N -K. %terminates N (plus _ N _).", "needed: N < N", "plus M N K"},
      {ackermann + "%terminates {A B} (f A B)."},
      {ackermann + "%terminates {B A} (f A B).", "needed: {(s z) A} < {z (s A)}", "f A (s z)"},
      {ackermann + "%terminates [A B] (f A B).", "call: f A (s z)\n    from: f (s A) z"},
      {kPair + "- : f (s A) B <- f A B. - : f A (s B) <- f A B. %terminates [A B] (f A B)."},
      {kPair + "- : f A B <- f A B. %terminates {} (f _ _).", "needed: {} < {}"},
      {"%mode plus +M +N -K. " + kPair + "- : f A B <- plus A B _. %terminates {} (f _ _).",
       "'plus' has no %terminates or %total"},
  });
}

TEST_CASE("of two families in one order, only the second may call the first without descending") {
  const std::string mutual = "a : nat -> type. b : nat -> type. %mode (a +N) (b +N). "
                             "- : a (s N) <- b N. - : b N <- a N. ";
  checkVerdicts({
      {mutual + "%terminates (M N) (a M) (b N)."},
      {mutual + "%terminates (M N) (b N) (a M).", "needed: N < N", "a N"},
      {mutual + "%terminates M (a M).", "'b' has no %terminates"},
      {mutual + "%terminates M (a M) (b N).", "names no argument of 'b'", "M"},
  });
}

TEST_CASE("an order must be made of the inputs in its call patterns") {
  const std::string moded = "%mode plus +M +N -K. ";
  checkVerdicts({
      {"%terminates M (plus M _ _).", "'plus' has no %mode"},
      {moded + "%terminates K (plus _ _ K).", "'K' is not an input", "K"},
      {moded + "%terminates X (plus M _ _).", "'X' is not an argument", "X"},
      {moded + "%terminates M (plus M M _).", "'M' names two arguments"},
      {moded + "%terminates (M N) (plus M N _).", "a second argument", "N"},
      {moded + "%terminates m (plus M _ _).", "expected an order"},
      {moded + "%reduces {M} < K (plus M _ K).", "the same shape"},
  });
}

TEST_CASE("a binder may be opened with a parameter, or with a term that cannot hold the whole") {
  const std::string walk = "walk : exp -> type. %mode walk +E. ";
  checkVerdicts({
      {walk + "- : walk (lam E) <- {x} walk (E x). %terminates E (walk E)."},
      {walk + "- : walk (app (lam E) F) <- walk (E F). %terminates E (walk E).", "may not end"},
      {"o : type. all : (nat -> o) -> o. holds : o -> type. %mode holds +A. "
       "- : holds (all A) <- holds (A (s z)). %terminates A (holds A)."},
      {walk + "- : walk (lam E) <- ({x} (walk x <- walk x) -> walk (E x)). "
              "%terminates E (walk E).",
       "needed: x < x"},
  });
}

TEST_CASE("%reduces is checked, and then serves later calls") {
  const std::string minus = R"(
    minus : nat -> nat -> nat -> type. %mode minus +A +B -C.
    - : minus A z A.
    - : minus (s A) (s B) C <- minus A B C.
    %terminates A (minus A _ _).
  )";
  const std::string reduced = minus + "%reduces C <= A (minus A _ C). " + kPair;
  checkVerdicts({
      {minus + "%reduces C < A (minus A _ C).", "needed: A < A", "minus A z A"},
      {minus + "%reduces C = A (minus A _ C).", "needed: C = (s A)\n   known: C = A"},
      {reduced + "- : f (s A) B <- minus A B C <- f C B. %terminates A (f A _)."},
      {reduced + "- : f A B <- minus A B C <- f C B. %terminates A (f A _).", "known: C <= A"},
      {reduced + "- : f (s A) B <- minus A B C <- minus C B D <- f D B. %terminates A (f A _)."},
      {reduced + "- : f A (s B) <- minus A B C <- f C B. %terminates {A B} (f A B)."},
      {reduced + "- : f (s A) B <- minus (s A) B (s C) <- f C B. %terminates A (f A _)."},
      // An assumption that nothing can call need not reduce.
      {reduced +
       "- : f (s A) B <- (minus z z (s z) -> f A B). %block b : block {u : minus z z (s z)}. "
       "%worlds (b) (f _ _). %terminates A (f A _)."},
      {minus + kPair + "- : f (s A) B <- minus A B C <- f C B. %terminates A (f A _).",
       "C < (s A)"},
  });
}

TEST_CASE("a part of an instance may be larger than any part of the function") {
  checkVerdicts({
      {R"(o : type. atom : nat -> o. all : (nat -> o) -> o. fix : (nat -> nat) -> nat.
          inst : o -> nat -> o -> type. %mode inst +A +N -B. - : inst (all A) N (A N).
          %reduces B < A (inst A _ B). %terminates {} (inst _ _ _).
          get : o -> nat -> type. %mode get +A -N. - : get (atom N) N.
          %reduces N < A (get A N). %terminates {} (get _ _).
          both : o -> nat -> nat -> type. %mode both +A +M -N.
          - : both A M N <- inst A M B <- get B N.
          %reduces N < A (both A _ N). %terminates {} (both _ _ _).
          loop : nat -> type. %mode loop +N.
          - : loop (fix [x] x) <- both (all [x] atom x) (s (fix [x] x)) (s N) <- loop N.
          %terminates N (loop N).)",
       "may not end"},
  });
}

} // namespace
} // namespace lfc::meta
