// The predicates that --readable gives to definitions.
#include "tests/readable/readable.h"

namespace lfc::test {
namespace {

const std::string kTrees = "t : type. z : t. s : t -> t. p : t -> t -> t.\n"
                           "eq : t -> t -> type. refl : eq A A.\n";

TEST_CASE("each sort of definition has a predicate for its value") {
  const Readable project(kTrees + R"(
    1 = s z.
    %abbrev twice : (t -> t) -> t -> t = [f] [x] f (f x).
    Three = twice s 1.
    %abbrev first : t -> t -> t = [x] [y] x.
    ω = first 1 z.
    same : eq (s A) (s A) = refl.
    used : eq 1 1 = same.
    %clause lemma : eq z z = refl.
    %define found = N %solve proof : eq N Three.
    d = z.  d = s d.
    def_taken : t.  taken = def_taken.
    family : type = t -> t.  f : family = [x] p x 1.
    _ = z.)");
  const std::pair<const char *, const char *> answers[] = {{"def_1 X", "s z"},
                                                           {"def_twice X", R"(W1\ W2\ W1 (W1 W2))"},
                                                           {"def_Three X", "s (s (s z))"},
                                                           {"def_Three (s (s X))", "s z"},
                                                           {"def_first X", R"(W1\ W2\ W1)"},
                                                           {"def_omega X", "s z"},
                                                           {"def_same X", R"(W1\ refl (s W1))"},
                                                           {"def_used X", "refl (s z)"},
                                                           {"def_lemma X", "refl z"},
                                                           {"def_found X", "s (s (s z))"},
                                                           {"def_proof X", "refl (s (s (s z)))"},
                                                           {"def_d X", "s z"},
                                                           {"def_d' X", "z"},
                                                           {"def_taken' X", "def_taken"},
                                                           {"def_f X", R"(W1\ p W1 (s z))"},
                                                           {"not (def_Three z), X = z", "z"}};
  Words queries;
  Words values;
  for (const auto &[query, value] : answers) {
    queries.emplace_back(query);
    values.emplace_back(value);
  }
  for (const char *flag : {"-O0", "-O2", "--no-proofs", "--encoding=simple", "--encoding=typed"}) {
    INFO(std::string(flag));
    project.compile({flag});
    for (const std::string &simulator : simulators())
      CHECK(project.values(simulator, queries) == values);
    if (project.buildWithTeyjus({flag}))
      CHECK(project.values("lfsim", queries) == values);
  }
  CHECK_FALSE(contains(project.signature(), "def_family"));
}

TEST_CASE("the code for a chain of definitions grows in step with it") {
  struct Chain {
    const char *first;
    const char *link; // from d{0} to d{1}
    const char *query;
  };
  const char *ofObject = "def_d300 X";
  const char *ofFunction = "sigma F\\ def_d300 F, X = F z";
  for (const Chain &chain :
       {Chain{"d0 = z.", "d{1} = s d{0}.", ofObject},
        {"d0 = z.", "%abbrev d{1} = s d{0}.", ofObject},
        {"%abbrev d0 = [x : t] x.", "d{1} = [x] d{0} (s x).", ofFunction},
        {"%abbrev d0 = [x : t] x.", "%abbrev d{1} = [x] s (d{0} x).", ofFunction},
        {"d0 = z.", "d{1} = p d{0} d{0}.", nullptr},
        {"d0 = z.", "%abbrev d{1} = p d{0} d{0}.", nullptr},
        {"d0 = [x] s x.", "d{1} = [x] d{0} (d{0} x).", nullptr}}) {
    INFO(std::string(chain.link));
    constexpr size_t kLinks = 2000;
    std::string text = kTrees + chain.first;
    for (size_t at = 0; at < kLinks; ++at)
      text += '\n' + fmt::format(fmt::runtime(chain.link), at, at + 1);
    const Readable project(text);
    project.compile({"--strip"});
    CHECK(project.read("m.lp").size() < 300 * kLinks);
    project.compile();
    CHECK(project.read("m.lp").size() < 600 * kLinks);
    project.compile({"--emit=lprolog"});
    CHECK(project.read("m.mod").size() < 100 * kLinks);
    if (chain.query)
      project.expect(chain.query, numeral(300));
  }
}

TEST_CASE("definitions that are applied under binders have their values, small or large") {
  for (const int size : {1, 3000}) {
    const std::string padding = numeral(size);
    const Readable project(fmt::format(R"({}lam : (t -> t) -> t.
      padded = [x] [y] p x (p y ({})).
      under = [x] lam [y] padded x y.
      outer = [x] lam [y] under (p x y).
      d = [x] lam [y] outer (s (p y x)).)",
                                       kTrees, padding));
    project.compile();
    project.expect(
        "def_d X",
        fmt::format(R"(W1\ lam (W2\ lam (W3\ lam (W4\ p (p (s (p W2 W1)) W3) (p W4 ({}))))))",
                    padding));
    project.compile({"--emit=lprolog"});
    CHECK(contains(project.read("m.mod"), "def_outer Outer") == (size > 1));
  }
}

TEST_CASE("a value that repeats its parts is not written out") {
  const auto doubled = [](int times) {
    std::string text = kTrees + "%abbrev dup = [x] p x x.\nd0 = [x] p x x.\n";
    std::string abbreviated = "x";
    std::string defined = "x";
    for (int count = 0; count < times; ++count) {
      abbreviated = fmt::format("dup ({})", abbreviated);
      defined = fmt::format("d0 ({})", defined);
    }
    return fmt::format("{}a = [x] [y : t] p y ({}).\nb = [x] [y : t] p y ({}).\n", text,
                       abbreviated, defined);
  };
  const Readable huge(doubled(40));
  huge.compile({"--emit=lprolog"});
  CHECK(huge.read("m.mod").size() < 500'000);

  const Readable large(doubled(14));
  large.compile();
  large.expect(R"(sigma V\ def_a V, def_b V, X = z)", "z");
}

TEST_CASE("an earlier value is recognised only where its variables have the same types") {
  const Readable project(fmt::format("{0}u : type. lam : (u -> t) -> t.\n"
                                     "%abbrev k = [x : t] {1}.\nd = lam [y] k z.\ne = k z.",
                                     kTrees, numeral(40)));
  project.compile({"--emit=lprolog"});
  CHECK_FALSE(contains(project.read("m.mod"), "def_k K"));
}

} // namespace
} // namespace lfc::test
