// False claims that Twelf 1.7.1 accepts. Several prove that the empty type `void` has an element.
#include "tests/meta/session.h"

namespace lfc::meta {
namespace {

TEST_CASE("an order does not descend where the terms do not") {
  checkVerdicts(
      {
          // A function is not above every instance of its body.
          {R"(f : (nat -> nat) -> type. %mode f +F.
          - : f ([x] s x) <- f ([x] s x).
          %terminates F (f F).)",
           "may not end"},
          // Between functions, <= is not <.
          {R"(same : (exp -> exp) -> (exp -> exp) -> type. %mode same +F -G. - : same F F.
          %worlds () (same _ _). %total {} (same _ _). %reduces G <= F (same F G).
          false : (exp -> exp) -> void -> type. %mode false +F -V.
          - : false F V <- same F G <- false G V.
          %worlds () (false _ _). %total F (false F _).)",
           "may not end"},
          // An equation between empty tuples is no contradiction.
          {R"(t : type. %mode t. - : t. %worlds () (t). %total {} (t). %reduces {} = {} (t).
          false : void -> type. %mode false -V. - : false V <- t <- false V.
          %worlds () (false _). %total {} (false _).)",
           "may not end"},
          // A smaller tuple may be smaller in either part.
          {R"(down : nat -> nat -> nat -> nat -> type. %mode down +A +B -C -D. - : down A (s B) A B.
          %reduces [C D] < [A B] (down A B C D). %terminates {} (down _ _ _ _).
          loop : nat -> type. %mode loop +N. - : loop A <- down A (s z) C _ <- loop C.
          %terminates N (loop N).)",
           "may not end"},
          // A definition has more subterms than its arguments.
          {R"(two = [n] s (s n).
          pred : nat -> nat -> type. %mode pred +A -B. - : pred (s N) N.
          %reduces B < A (pred A B). %terminates {} (pred _ _).
          loop : nat -> type. %mode loop +N. - : loop (s N) <- pred (two N) M <- loop M.
          %terminates N (loop N).)",
           "may not end"},
          // An input that was ground by an earlier mode may be so no longer.
          {R"(pick : nat -> type. %mode pick -N.
          loop : nat -> type. %mode loop +N. - : loop (s N) <- loop N.
          main : type. %mode main. - : main <- pick N <- loop N.
          %mode pick *N. - : pick N.
          %terminates {} (pick _). %terminates N (loop N). %terminates {} (main).)",
           "not ground"},
      },
      Twelf::AcceptsAll);
}

TEST_CASE("an assumption is held to what is known of its family") {
  const std::string get = R"(v : type. get : v -> void -> type. %mode get +X -V. %subord (get get).
                             false : void -> type. %mode false -V. )";
  checkVerdicts(
      {
          {get +
               R"(never : void -> type. %mode never -V. %worlds () (never _). %terminates {} (never _).
          %block b : block {x:v} {u : {V} get x V <- never V}.
          %worlds (b) (get _ _). %total {} (get _ _).
          - : false V <- ({x} ({W} get x W <- never W) -> get x V).
          %worlds () (false _). %total {} (false _).)",
           "'never' has no %total"},
          {get + R"(%block b : block {x:v} {u : {V} get x V <- false V}.
          - : false V <- ({x} ({W} get x W <- false W) -> get x V).
          %worlds (b) (get _ _) (false _). %total {} (get _ _). %total {} (false _).)",
           "lets 'get' call 'false'"},
          {R"(pred : nat -> nat -> type. %mode pred +A -B. - : pred (s N) N. %subord (pred pred).
          %reduces B < A (pred A B). %terminates {} (pred _ _).
          loop : nat -> type. %mode loop +N. - : loop N <- (pred N N -> pred N M) <- loop M.
          %terminates N (loop N).)",
           "the %reduces of 'pred'"},
          // The same as a parameter, which no mode is asked of.
          {get + R"(seen : get X V -> type. %mode *{X} *{V} *{U:get X V} seen U. %subord (seen get).
          %block b : some {V} block {x:v} {u : get x V} {w : seen u}.
          %worlds (b) (get _ _). %total {} (get _ _).
          - : false V <- ({x} {u : get x W} seen u -> get x V).
          %worlds () (false _). %total {} (false _).)",
           "'W' is not ground"},
      },
      Twelf::AcceptsAll);
}

TEST_CASE("a definition does not hide hypotheses from a world") {
  checkVerdicts(
      {{"all = {n:nat} eq n n. %worlds () (eq _ _). q : type. - : q <- all. %worlds () (q).",
        "not of the world of 'eq'"}},
      Twelf::AcceptsAll);
}

TEST_CASE("uniqueness is used only for derivations that exist, and only where it holds") {
  checkVerdicts(
      {
          {R"(%worlds () (eq _ _). %unique eq +M -1N.
          all : eq M M -> {N} eq M N -> type. %mode all +D +N -E. - : all D _ D.
          %worlds () (all _ _ _). %total {} (all _ _ _).)",
           "no clause"},
          {R"(v : type. val : v -> nat -> type. %block b : block {x:v} {u : {N} val x N}.
          %worlds (b) (val _ _). %unique val +X -1N.)",
           "'N' is not ground"},
          {R"(v : type. val : v -> nat -> type. %worlds () (val _ _). %unique val +X -1N.
          same : val X M -> val X N -> eq M N -> type. %mode same +A +B -E. - : same _ _ refl.
          %block b : block {x:v} {u : val x z} {w : val x (s z)}.
          %worlds (b) (same _ _ _). %total {} (same _ _ _).)",
           "no clause"},
      },
      Twelf::AcceptsAll);
}

} // namespace
} // namespace lfc::meta
