#include <fmt/format.h>

#include "tests/meta/session.h"

namespace lfc::meta {
namespace {

/// Declares a family, with a mode, some clauses, and the empty world; and claims that it is total.
std::string total(std::string_view kind, std::string_view mode, std::string_view clauses,
                  std::string_view order = "{}", std::string_view world = "") {
  std::string arguments;
  for (size_t at = 1; at < mode.size(); at += 3)
    arguments += fmt::format(" {}", mode[at]);
  return fmt::format(
      "f : {0} -> type. %mode f {1}.\n{2}\n%worlds ({3}) (f{4}). %total {5} (f{4}).\n", kind, mode,
      clauses, world, arguments, order);
}

const std::string kPlus = "%mode plus +M +N -K. %worlds () (plus _ _ _). %total M (plus M _ _).\n";

TEST_CASE("the clauses must cover all inputs") {
  checkVerdicts({
      {kPlus},
      {total("nat", "+A", "- : f z. - : f (s (s N))."), "these cases", "(f A)"},
      {total("nat", "+A", "- : f z. - : f (s (s N))."), "\n    f (s z)\n"},
      {total("nat -> nat", "+A +B", "- : f N N."), "\n    f A B\n"},
      {total("void", "+A", "")},
      {total("eq z (s N)", "+A", "")},
      {total("eq N (s N)", "+A", "")},
      {total("eq M N -> eq N M", "+A -B", "- : f refl refl.")},
      {total("plus M N z -> eq N z", "+A -B", "- : f plus/z refl.")},
      {total("plus M N K -> eq N K", "+A -B", "- : f plus/z refl."), "f (plus/s D) B"},
      {"one = s z. " + total("nat", "+A", "- : f z. - : f one. - : f (s (s N)).")},
      {"%worlds () (plus _ _ _). %covers plus +M *N *K."},
      {"%worlds () (plus _ _ _). %covers plus +M *N +K.", "plus (s N) N1 z"},
      {"%covers plus +M *N *K.", "'plus' has no %worlds"},
      {"%mode plus +M +N *K. %worlds () (plus _ _ _). %total M (plus M _ _).", "leaves K open"},
      {"number = nat. " + total("nat", "+A", "- : f N."), "make that definition an %abbrev"},
  });
}

TEST_CASE("a function is split into its variable, its constants and the parameters of the world") {
  const std::string structural = "- : f (app E F). - : f (lam E). ";
  const std::string bodies = "- : f ([x] app (E x) (F x)). - : f ([x] lam (E x)). ";
  checkVerdicts({
      {total("exp", "+A", structural)},
      {total("exp", "+A", structural + "%block b : block {x:exp}.", "{}", "b"),
       "f x\n      in the block b: {x:exp}"},
      {total("exp", "+A", structural + "%block b : block {x:exp} {u:f x}.", "{}", "b")},
      {total("exp", "+A", "- : f (app E F)."), "    f (lam E)\n"},
      {total("(exp -> exp)", "+A", bodies), "f ([x] x)"},
      {total("(exp -> exp)", "+A", bodies + "- : f [x] x.")},
      {total("(exp -> exp)", "+A", bodies + "- : f [x] x. %block b : block {y:exp}.", "{}", "b"),
       "f ([x] y)"},
      {total("(exp -> exp)", "+A", bodies + "- : f [x] x. - : f [x] E. %block b : block {y:exp}.",
             "{}", "b")},
      {total("{F:nat -> nat} eq (F z) z", "+A +B", "- : f ([x] x) refl."), "no clause"},
  });
}

TEST_CASE("a premise must accept all that it may return") {
  checkVerdicts({
      {kPlus + total("nat -> nat", "+A -B", "- : f N K <- plus N N K.")},
      {kPlus + total("nat -> nat", "+A -B", "- : f N K <- plus N N (s K)."),
       "does not accept all that 'plus' may return", "plus N N (s K)"},
      {kPlus + total("nat -> nat", "+A -B", "- : f N N <- plus N z N."), "'N' has a value already",
       "N"},
      {"%mode plus +M +N -K. %worlds () (plus _ _ _). %terminates M (plus M _ _). " +
           total("nat -> nat", "+A -B", "- : f N K <- plus N N K."),
       "'plus' has no %total"},
      {total("nat -> nat -> nat", "+A -B -C", "- : f z z z. - : f (s N) K K <- f N K K.", "A"),
       "may return"},
      {total("{N} eq N N", "+A -B", "- : f z refl. - : f (s N) refl <- f N refl.", "A")},
      {total("exp -> exp", "+A -B",
             "- : f (app E F) E. - : f (lam E) G <- ({x} f x x -> f (E x) G). "
             "%block b : block {x} {u:f x x}.",
             "A", "b"),
       "may return"},
      {total("exp -> nat", "+A -B",
             "- : f (app E F) z. - : f (lam E) N <- ({x} f x z -> f (E x) N). "
             "%block b : block {x} {u:f x z}.",
             "A", "b")},
  });
}

TEST_CASE("%unique needs clauses that do not overlap, and outputs that the inputs determine") {
  const std::string world = "%worlds () (plus _ _ _). ";
  const std::string same =
      total("plus A B M -> plus A B N -> eq M N", "+D +E -Q", "- : f _ _ refl.");
  checkVerdicts({
      {world + "%unique plus +M +N -1K."},
      {world + "%unique plus -1M -1N +K.", "'plus/z' and 'plus/s' apply to the same inputs"},
      {"%unique plus +M +N -1K.", "'plus' has no %worlds"},
      {world + "%unique plus +M +N -K. g : nat -> nat -> type. - : g N K <- plus N N K. "
               "%worlds () (g _ _). %unique g +N -1K.",
       "'K' may have several values", "K"},
      {"g : exp -> nat -> type. %block b : some {N} block {x} {u:g x N}. %worlds (b) (g _ _). "
       "%unique g +E -1N."},
      {"g : exp -> nat -> type. %block b : some {E} {N} block {u:g E N}. %worlds (b) (g _ _). "
       "%unique g +E -1N.",
       "another instance of it"},
      {world + same, "no clause"},
      {world + "%unique plus +M +N -1K. " + same},
      {world + "%unique plus +M +N -1K. %block b : block {n:nat}. " +
       total("plus A B M -> plus A B N -> eq M N", "+D +E -Q", "- : f _ _ refl.", "{}", "b")},
  });
}

/// The heads that the messages list, as clauses.
std::string pasted(const std::string &messages) {
  std::string clauses = "\n";
  for (size_t at = messages.find("~\n"); (at = messages.find("\n    ", at)) != std::string::npos;) {
    const size_t end = messages.find('\n', ++at);
    clauses += "- : " + messages.substr(at, end - at) + ".\n";
  }
  return clauses;
}

TEST_CASE("the missing cases can be pasted in, and then none is missing and none overlaps") {
  const std::tuple<std::string_view, std::string_view, std::string_view> families[] = {
      {"f : nat -> nat -> type. - : f (s z) z.", "+A +B", "f (s (s N)) z"},
      {"f : nat -> nat -> type. %infix none 5 f. + : nat -> nat -> nat. %infix left 6 +. - : z + z "
       "f z.",
       "+A +B", "N + (N1 + N2) f z"},
      {"f : plus M N K -> nat -> type. - : f (plus/s plus/z) z.", "+A +B",
       "f (plus/s (plus/s D)) z"},
      {"f : (exp -> exp) -> nat -> type. - : f ([x] lam [y] x) B.", "+A +B",
       "f ([x] lam ([x1] x1)) B"},
      {"f : eq M M -> nat -> type. - : f (D : eq z z) B.", "+A +B", "(A : eq (s N) (s N))"},
      {"box : type. put : eq N N -> box. f : box -> nat -> type. - : f (put (D : eq z z)) B.",
       "+A +B", "(put (X : eq (s N) (s N)))"},
  };
  for (const auto &[family, mode, shown] : families) {
    const std::string claims = fmt::format("\n%worlds () (f _ _). %covers f {}.", mode);
    const Session before(std::string(family) + claims);
    const Session after(std::string(family) + pasted(before.messages) + claims +
                        fmt::format(" %unique f {}.", mode));
    INFO(before.messages, after.messages);
    CHECK(contains(before.messages, shown));
    CHECK(after.messages == "");
  }
}

TEST_CASE("a missing case is not split into the values of arguments that no clause asks about") {
  std::string kind;
  std::string holes;
  std::string mode;
  for (size_t position = 0; position < 40; ++position) {
    kind += "bit -> ";
    holes += " _";
    mode += fmt::format(" +B{}", position);
  }
  const Session session(
      fmt::format("bit : type. o : bit. i : bit. f : bit -> {0}type. - : f o{1}.\n"
                  "%worlds () (f _{1}). %covers f +A{2}.",
                  kind, holes, mode),
      {.steps = 2'000'000});
  CHECK(session.messages.ends_with(" B38 B39\n"));
  CHECK(contains(session.messages, "~\n    f i B0 B1 "));
}

TEST_CASE("no more than twenty missing cases are listed") {
  std::string text = "digit : type. f : digit -> type. d : digit. - : f d.";
  for (size_t digit = 0; digit < 30; ++digit)
    text += fmt::format(" d{} : digit.", digit);
  const Session session(text + "\n%worlds () (f _). %covers f +D.");
  CHECK(contains(session.messages, "f d19\n  and perhaps more"));
}

} // namespace
} // namespace lfc::meta
