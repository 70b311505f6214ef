#include "tests/meta/session.h"

namespace lfc::meta {
namespace {

TEST_CASE("a mode is checked against the clauses above it and below it") {
  const std::string twice = "%mode plus +M +N -K. twice : nat -> nat -> type. %mode twice +N -M. ";
  checkVerdicts({
      {"%mode plus +M +N -K."},
      {"%mode plus -M -N +K."},
      {"%mode +{M} +{N:nat} -{K} plus M N K."},
      {"%mode plus +M -N -K.", "'N' is not ground in the output N of 'plus'", "N"},
      {twice + "- : twice N M <- plus N N M."},
      {twice + "- : twice N M <- plus N K M.", "no output of an earlier premise", "K"},
      {twice + "- : twice N M <- plus K K M <- plus N z K.", "solved later: plus N z K", "K"},
      {twice + "- : twice N M <- eq N M.", "'eq' has no %mode", "eq N M"},
      {twice + "%mode eq +A *B. - : twice N M <- eq N M.", "the mode of 'eq' marks *", "M"},
      {twice + "- : twice N _.", "the unnamed N1 : nat is not ground"},
      {"%mode plus +M +N -K. %abbrev any : plus z z z -> plus z z z = [d] d."},
      {"a : nat -> type. b : nat -> type. %mode (a +N) (b -N). - : a N <- b M <- a M."},
  });
}

TEST_CASE("only a strict occurrence makes a variable ground") {
  const std::string body = "body : exp -> exp -> type. %mode body +E -F. ";
  checkVerdicts({
      {body + "- : body (lam E) (lam F) <- {x} body (E x) (F x)."},
      {body + "- : body (app (F E) E) (lam F).", "does not determine it", "F"},
      {body + "- : body (lam [x] lam [y] F x x) (lam [x] F x x).", "does not determine it", "F"},
      {body + "- : body (app (lam F) (F E)) E.", "does not determine it", "E"},
      {body + "- : body (lam E) (lam F) <- {x} body x x -> body (E x) (F x)."},
      {body + "- : body (lam E) (lam F) <- {x} body x Y -> body (E x) (F x).", "'Y' is not", "Y"},
  });
}

TEST_CASE("a mode must fit its family") {
  const std::string indexed = "from : {n} plus n n M -> type. ";
  checkVerdicts({
      {"%mode plus +M +N.", "takes 3 arguments, but this mode has 2"},
      {"%mode plus +M +M -K.", "'M' names two arguments", "+M"},
      {"%mode plus +M +N -1K.", "only %unique", "-1K"},
      {"%mode plus +m +N -K.", "joined to a capitalised name", "+m"},
      {"%tabled plus."},
      {"%tabled minus.", "undeclared name"},
      {"%mode s +N.", "'s' is an object"},
      {"%mode +{M} -{K} plus M z K.", "argument 2 of 3"},
      {indexed + "%mode from -N +D.", "'N' occurs in the type of 'D'", "-N"},
      {"%mode plus +M +N -K. %mode plus -M -N +K."},
      {"%mode plus +M +N -K. %freeze plus. %mode plus -M -N +K.", "was frozen by"},
      {"%theorem t : forall {M:nat} exists {D:eq M M} true. - : t M D.", "'D' is not ground"},
  });
}

TEST_CASE("a short mode is echoed in full, with the polarities of its implicit arguments") {
  const Session session("step : plus M N K -> plus M (s N) L -> type. %mode step +D -E.");
  CHECK(session.echo == "%mode +{M:nat} +{N:nat} +{K:nat} -{L:nat} +{D:plus M N K} "
                        "-{E:plus M (s N) L} (step D E).");
}

} // namespace
} // namespace lfc::meta
