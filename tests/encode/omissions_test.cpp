// Which implicit arguments a term leaves out, and that its type gives them back.
#include "frontend/lf/restore.h"
#include "frontend/lf/unfold.h"
#include "ir/types.h"
#include "tests/encode/loaded.h"

namespace lfc::test {
namespace {

constexpr encode::Options kCompact{.proofs = Proofs::Compact};

const std::string kTerms = "t : type. a : t. b : t. g : t -> t -> t. l : (t -> t) -> t. "
                           "h : ((t -> t) -> t) -> t. p : t -> type. ";

/// What the .sig says of the constant `c`.
std::string noteOnC(const std::string &source) {
  for (const ir::Constant &constant : Loaded(source).program(kCompact).signature.constants)
    if (constant.name == "c")
      return constant.note;
  return "no such constant";
}

TEST_CASE("compact proofs under each encoding") {
  const std::string source = kTerms + "c : p (g X a) <- p Y. ";
  expectClause(source, kCompact, "p (g X a) (c Y P) :- p Y P.");
  expectClause(source, {Encoding::Typed, Proofs::Compact}, "p (c Y P) (g X a) :- p P Y, t Y.");
  expectClause(source, {Encoding::Simple, Proofs::Compact},
               "hastype (c Y P) (p (g X a)) :- hastype P (p Y), hastype X t, hastype Y t.");
  CHECK(contains(lprolog::printSignature(Loaded(source).program(kCompact).signature),
                 "c t -> p -> p."));
}

TEST_CASE("an implicit argument goes only if it has a strict occurrence in the conclusion") {
  const std::pair<const char *, const char *> cases[] = {
      {"c : p (l [x] F x).", "leaves out F"},
      {"c : p (l [x] l [y] F y x).", "leaves out F"},
      {"c : p (h [f] f X).", "leaves out X"},
      {"c : p (g (F X) X).", "leaves out X and keeps F"},
      {"c : p X <- p Y.", "leaves out X and keeps Y"},
      {"d = [x] g x a. c : p (d X).", "leaves out X"},
      {"q = [x] p (g x x). c : q X.", "leaves out X"},
      {"c : p (F X : t) <- p X.", ""},
      {"c : p (l [x] F x x).", ""},
      {"c : {X} p X.", ""},
      {"q = [x] p x -> p a. c : q X.", ""},
  };
  for (const auto &[declarations, note] : cases) {
    const std::string source = kTerms + declarations;
    CHECK_MESSAGE(noteOnC(source) == note, source);
  }
}

TEST_CASE("a hypothesis keeps all its arguments") {
  expectClause(kTerms + "c : p X <- (({y} p y) -> p X).", kCompact,
               "p X (c P) :- pi u\\ (pi Y\\ p Y (u Y)) => p X (P u).");
}

TEST_CASE("data is compact only where every variable is a pattern") {
  const std::string base = kTerms + "c : p X. q : p X -> type. r : t -> type. ";
  for (const char *exact : {"", "- : r (l F) <- {x} r (F x).", "- : r a <- {x:t} {y:t} r (F y x).",
                            "- : r a <- {f:t -> t} r (f X).", "%query 0 0 {x:t} r (F x).",
                            "- : r a <- (({G:t -> t} r (l G) <- {x} r (G x)) -> r a).",
                            "u : type. v : u. w : u -> type. - : w (F v)."})
    CHECK_MESSAGE(noteOnC(base + exact) == "leaves out X", std::string(exact));
  for (const char *inexact :
       {"- : r (F a).", "- : r a <- {x:t} r (F x x).", "- : r a <- (({y:t} r (F y)) -> r a).",
        "- : r a <- {x:t} ({G:t -> t} r (G x)) -> r a.", "%query 0 0 r (F a).",
        "d = [f] g (l f) (f a).", "e = [f] {x} r (l f) -> r (f x)."})
    CHECK_MESSAGE(noteOnC(base + inexact) == "", std::string(inexact));
}

TEST_CASE("a type that is too large to read leaves every term whole") {
  std::string source = kTerms + "c : p X. %abbrev t0 = t. ";
  for (int level = 1; level <= 30; ++level)
    source += fmt::format("%abbrev t{0} = t{1} -> t{1}. ", level, level - 1);
  Loaded loaded(source + "u : type. large : t30 -> u.");
  encode::Exactness exactness(loaded.signature);
  exactness.update();
  CHECK_FALSE(exactness.isExact(loaded.signature.find("p")));
}

TEST_CASE("remarks and the signature say what went") {
  Loaded loaded(kTerms + "C : p X <- p Y. q : t -> type. d : q X. r : q (F a) -> type.");
  const ir::Program program = loaded.program({.proofs = Proofs::Compact, .explain = true});
  const auto remarksOn = [&](std::string_view label) {
    return std::ranges::find(
               program.rules, label,
               [](const ir::Rule &rule) { return std::string_view(rule.origin.label); })
        ->remarks;
  };
  CHECK(remarksOn("C") == Names{"the proof leaves out X: determined by the conclusion",
                                "the proof keeps Y: not determined by the conclusion",
                                "no typing goal for Y, X: found by unification, or left open"});
  CHECK(remarksOn("d")[0] ==
        "the proof keeps X: terms of q are data, and an equation on their types may wait");
  CHECK(contains(lprolog::printSignature(program.signature),
                 "\n% c_C leaves out X and keeps Y\ntype c_C t -> p -> p.\n"));
}

TEST_CASE("a question that is only printed stores as little as cannot be noticed") {
  const auto aritiesOfC = [](const char *more, bool isOnlyPrinted, Encoding encoding) {
    Loaded loaded(kTerms + "c : p X <- p Y. q : p X -> type. - : q (c P) <- p a. " + more +
                  "%query 0 0 q P.");
    const encode::Question question{&loaded.queries[0], true, isOnlyPrinted};
    const encode::Interrogation asked =
        loaded.encoder.encodeQuestions(codegen::prelude(), question, {encoding});
    std::vector<size_t> arities;
    for (const ir::Constant &constant : asked.program.signature.constants)
      if (constant.name == "c")
        arities.push_back(ir::arrowsOf(constant.type));
    return arities;
  };
  using Arities = std::vector<size_t>; // as data, and then as a proof if that is another constant
  CHECK(aritiesOfC("", false, Encoding::Full) == Arities{3});
  CHECK(aritiesOfC("", true, Encoding::Full) == Arities{2, 1});
  CHECK(aritiesOfC("", true, Encoding::Indexed) == Arities{2});
  CHECK(aritiesOfC("u : type. v : u. w : u -> type. - : w (F v). ", true, Encoding::Full) ==
        Arities{2});
  CHECK(aritiesOfC("- : p (F a). ", true, Encoding::Full) == Arities{3});
}

/// Takes the compact form of the definition `d`, and restores it as the proof of the one query.
class RoundTrip {
public:
  explicit RoundTrip(const std::string &source) : loaded_(source) {
    exactness_.update();
    whole = unfolder_.unfold(loaded_.signature[loaded_.signature.find("d")].body);
    const lf::Term *compact = withHoles(whole);
    REQUIRE(compact->hasMeta);
    restored =
        lf::restoreImplicit(loaded_.signature, loaded_.queries[0], {.proof = compact}, store_)
            .proof;
  }

  const lf::Term *whole = nullptr;
  const lf::Term *restored = nullptr;

private:
  /// Shares equal nodes, as a machine's answer does.
  const lf::Term *withHoles(const lf::Term *term) {
    const lf::Term *&known = compact_[term];
    if (known)
      return known;
    const encode::Omitted omitted =
        term->is(lf::Term::Tag::Const) ? omissions_.inTerms(term->constant()) : encode::Omitted();
    std::vector<const lf::Term *> children;
    for (const lf::Term *child : term->children())
      children.push_back(omitted.contains(children.size()) ? lf::TermStore::hole()
                                                           : withHoles(child));
    return known = loaded_.signature.store(term->tag, term->payload, children);
  }

  Loaded loaded_;
  lf::Unfolder unfolder_{loaded_.signature};
  encode::Exactness exactness_{loaded_.signature};
  encode::Omissions omissions_{loaded_.signature, exactness_,
                               encode::Omissions::Policy::Determined};
  lf::TermStore store_;
  std::unordered_map<const lf::Term *, const lf::Term *> compact_;
};

bool areEqual(const lf::Term *left, const lf::Term *right) {
  return left->tag == right->tag && (left->isBinder() || left->payload == right->payload) &&
         std::ranges::equal(left->children(), right->children(), areEqual);
}

const std::string kBoxes = kTerms + "put : p X. two : p X -> p Y -> p (g X Y). ";

TEST_CASE("the type of a compact term gives back the whole term") {
  const std::string base = kBoxes + "drop : p X -> p a. one = [x] g x a. left : p X -> p (one X). "
                                    "under : ({x} p x -> p (F x)) -> p (l F). "
                                    "swap : p (l [x] l [y] F x y) -> p (l [x] l [y] F y x). "
                                    "inner : p (l F) -> p (l [x] l [y] F y). "
                                    "high : ({f} p (H f)) -> p (h H). ";
  const std::pair<const char *, const char *> cases[] = {
      {"p (g (g a b) (g b a))", "two (two put put) (two put put)"},
      {"p a", "drop (two put put : p (g b a))"},
      {"p (one (one b))", "left (left put)"},
      {"p (l [x] l [y] g y (g x y))", "under [x] [u] under [y] [v] two v (two put put)"},
      {"p (l [x] l [y] g x (g y y))", "swap (under [x] [u] under [y] [v] two put put)"},
      {"p (l [x] l [y] g y a)", "inner (under [x] [u] two u put)"},
      {"p (h [f] g (f a) (l f))", "high [f] two put put"},
      {"({x} p (g x x) -> p x) -> p b", "[u] u b (two put put)"},
  };
  for (const auto &[type, proof] : cases) {
    const std::string source = fmt::format("%abbrev d : {0} = {1}. %query 0 0 {0}.", type, proof);
    const RoundTrip trip(base + source);
    CHECK_MESSAGE(areEqual(trip.restored, trip.whole), source);
  }
}

TEST_CASE("a function that is not eta-long is restored") {
  Loaded loaded(kTerms + "c : p X -> p (g X X). %query 0 0 p a -> p (g a a).");
  lf::TermStore store;
  const lf::ConstId c = loaded.signature.find("c");
  const lf::Answer compact{.proof = store.constant(c, lf::TermStore::hole())};
  const lf::Term *whole =
      store.lambda(store.constant(c, {store.constant(loaded.signature.find("a")), store.bound(0)}));
  CHECK(areEqual(lf::restoreImplicit(loaded.signature, loaded.queries[0], compact, store).proof,
                 whole));
}

TEST_CASE("a term that is exponential as a tree is restored as a graph") {
  constexpr int kLevels = 100;
  std::string source = kBoxes + "both : p (g X a) -> p (g X a) -> p (g (g X a) a). "
                                "t0 = g a a. d0 : p t0 = put. ";
  for (int level = 1; level <= kLevels; ++level)
    source += fmt::format("t{0} = g t{1} a. d{0} : p t{0} = both d{1} d{1}. ", level, level - 1);
  const RoundTrip trip(fmt::format("{0} d = d{1}. %query 0 0 p t{1}.", source, kLevels));
  CHECK_FALSE(trip.restored->hasMeta);
  CHECK(trip.restored->height == trip.whole->height);
  CHECK(trip.restored->args()[1] == trip.restored->args()[2]);
}

} // namespace
} // namespace lfc::test
