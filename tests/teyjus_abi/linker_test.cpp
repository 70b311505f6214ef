#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/repeat.h"
#include "tests/support/simulators.h"
#include "teyjus_abi/writer.h"
#include "tools/terminal/words.h"

namespace lfc::test {
namespace {

struct Source {
  std::string name;
  std::string signature;
  std::string clauses;
};

struct Question {
  std::string query;   // about X
  std::string answers; // the values of X, each followed by a space
};

struct LinkCase {
  const char *title;
  std::vector<Source> modules; // the last is linked
  std::vector<Question> questions;
};

std::vector<LinkCase> linkCases() {
  const std::string p = "type p int -> o.";
  const std::string q = "type q int -> o.";
  const std::string f = "kind k type. type a, b, c k. type f k -> int -> o.";
  const std::string l = "type l list int -> int -> o.";
  const std::string wide = "kind k type. type f k -> int -> o." + repeat(600, "type c{} k.");
  const std::string many = repeat(300, "type p{} int -> o.");
  return {
      {"clauses come in tjlink's order",
       {{"a", p, "p 1. p 2."}, {"b", p, "p 3."}, {"top", p, "accumulate a, b. p 4."}},
       {{"p X.", "1 2 3 4 "}}},
      {"a cut discards the clauses of later modules",
       {{"a", p, "p 1 :- !. p 2."}, {"top", p, "accumulate a. p 3."}},
       {{"p X.", "1 "}, {"p 3, X = 0.", "0 "}}},
      {"indexes are merged with every clause in its place",
       {{"a", f + l, "f a 1. f b 2. l nil 1. l (_ :: _) 2."},
        {"top", f + l, "accumulate a. f a 3. f a 4. f c 5. l (_ :: _) 3. l (_ :: _) 4."}},
       {{"f a X.", "1 3 4 "},
        {"f b X.", "2 "},
        {"f c X.", "5 "},
        {"sigma Y\\ f Y X.", "1 2 3 4 5 "},
        {"f ((y\\ y) a) X.", "1 3 4 "},
        {"l nil X.", "1 "},
        {"l (0 :: nil) X.", "2 3 4 "}}},
      {"switches pass 255 constants",
       {{"a", wide, repeat(300, "f c{0} {0}.")},
        {"top", wide, "accumulate a. f c7 0." + repeat(299, "f c{0} {0}.", 301)}},
       {{"f c7 X.", "7 0 "}, {"f c256 X.", "256 "}, {"f c599 X.", "599 "}, {"f c600 X.", ""}}},
      {"a module has more than 255 predicates",
       {{"top", many, repeat(300, "p{0} {0}.")}},
       {{"p256 X.", "256 "}, {"p300 X.", "300 "}}},
      {"an exportdef predicate that is reached twice is defined once",
       {{"lib", "exportdef p int -> o.", "p 4."},
        {"use", "accum_sig lib." + q, "accumulate lib. q X :- p Y, X is Y + Y."},
        {"top", "accum_sig lib, use.", "accumulate lib, use."}},
       {{"q X.", "8 "}, {"p X.", "4 "}}},
      {"local names of different modules stay apart",
       {{"a", p, "type r int -> o. r 1. p X :- r X."},
        {"top", p, "accumulate a. type r int -> o. r 2. p X :- r X."}},
       {{"p X.", "1 2 "}}},
      {"a call to a local predicate without clauses fails",
       {{"a", "type r int -> o.", ""}, {"top", p, "accumulate a. p X :- r X. p 1."}},
       {{"p X.", "1 "}}},
      {"a local predicate sees what another module assumes of it",
       {{"a", "type r int -> o." + q, "q X :- r X."},
        {"top", p, "accumulate a. type r int -> o. r 1. p X :- r 2 => q X."}},
       {{"p X.", "2 1 "}}},
      {"what an imported module accumulates extends the right predicates",
       {{"a", q, "q 1."},
        {"b", p + q, "accumulate a. p 2."},
        {"top", p + q + "type both int -> o.", "import b. p 3. q 4. both X :- q X ; p X."}},
       {{"both X.", "1 4 2 3 "}, {"q X.", "4 "}}},
      {"each accumulated module has its own imports",
       {{"i", "type r int -> o.", "r 1."},
        {"j", "type s int -> o.", "s 2."},
        {"a", p + q, "import i. p X :- r X, q _."},
        {"top", p + q, "accumulate a. import j. q X :- s X."}},
       {{"p X.", "1 "}, {"q X.", "2 "}}},
  };
}

void compileAll(const Sandbox &box, const std::string &compiler,
                const std::vector<Source> &modules) {
  for (const Source &source : modules) {
    box.write(source.name + ".sig", fmt::format("sig {}.\n{}\n", source.name, source.signature));
    box.write(source.name + ".mod", fmt::format("module {}.\n{}\n", source.name, source.clauses));
    box.succeed({compiler, source.name});
  }
}

/// Under -O2, lflink compiles lfc's objects again, and so does not merge their code.
void checkLinks(const std::string &compiler, const std::string &simulator,
                const std::string &level = "-O2") {
  for (const LinkCase &example : linkCases()) {
    INFO(std::string(example.title), ", from ", compiler, " to ", simulator, " at ", level);
    const Sandbox box;
    compileAll(box, compiler, example.modules);
    box.succeed({"lflink", level, "top"});
    for (const Question &question : example.questions) {
      INFO(question.query);
      const std::string output = box.succeed({simulator, "-b", "-s", question.query, "top"});
      CHECK(valuesOf("X", output) == tools::wordsOf(question.answers));
    }
  }
}

TEST_CASE("lflink links lfc's objects for lfsim") {
  checkLinks("lfc", "lfsim");
  checkLinks("lfc", "lfsim", "-O0");
}

TEST_CASE("lflink works between Teyjus's tools, and between theirs and ours") {
  const auto tjcc = findPeer("tjcc");
  const auto tjsim = findPeer("tjsim");
  if (!tjcc || !tjsim)
    return;
  checkLinks(*tjcc, *tjsim);
  checkLinks(*tjcc, "lfsim");
  checkLinks("lfc", *tjsim);
  checkLinks("lfc", *tjsim, "-O0");
}

abi::Module objectThatNeeds(std::string name, const std::vector<std::string> &needed) {
  abi::Module object{.format = abi::Format::Object, .name = std::move(name)};
  for (const std::string &other : needed)
    object.link.accumulated.push_back({other});
  return object;
}

/// The message of a link that must fail and leave the earlier output alone.
std::string errorInLinking(const std::vector<abi::Module> &objects) {
  const Sandbox box;
  for (const abi::Module &object : objects)
    box.write(object.name + ".lpo", abi::write(object));
  box.write("top.lp", "earlier");
  const ProcessResult result = box.run({"lflink", "top"});
  CHECK(result.status == 1);
  CHECK(box.read("top.lp") == "earlier");
  return result.err;
}

TEST_CASE("a failed link says why") {
  const abi::Module top = objectThatNeeds("top", {"a"});
  CHECK(contains(errorInLinking({}), "cannot find 'top.lpo'"));
  CHECK(contains(errorInLinking({top}), "cannot find 'a.lpo', which the module 'top' needs"));
  CHECK(errorInLinking({top, objectThatNeeds("a", {"b"}), objectThatNeeds("b", {"a"})}) ==
        "lflink: error: modules need each other: a -> b -> a\n");

  abi::Module newer = objectThatNeeds("a", {});
  newer.add(abi::Kind{"k"});
  CHECK(contains(errorInLinking({top, newer}), "only the first declares 'k'"));
  abi::Module older = top;
  older.link.accumulated[0].kinds = {{"k", older.add(abi::Kind{"k", 1})}};
  CHECK(contains(errorInLinking({older, newer}), "they disagree about 'k'"));

  abi::Module large = objectThatNeeds("a", {});
  large.kinds.resize(40000, {.scope = abi::Scope::Local});
  CHECK(contains(errorInLinking({objectThatNeeds("top", {"a", "a"}), large}),
                 "there are 80000 kinds, but the bytecode format holds at most 65535"));
}

TEST_CASE("copies that double at each level end at a limit") {
  std::vector<abi::Module> objects{objectThatNeeds("m40", {}), objectThatNeeds("top", {"m0"})};
  for (int i = 0; i < 40; ++i)
    objects.push_back(objectThatNeeds(fmt::format("m{}", i), {2, fmt::format("m{}", i + 1)}));
  CHECK(contains(errorInLinking(objects), "passes the limit"));
}

TEST_CASE("lflink finds objects in TJPATH and beside the module, under their own names only") {
  const Sandbox box;
  box.write("src/top.lpo", abi::write(objectThatNeeds("top", {"near", "far"})));
  box.write("src/near.lpo", abi::write(objectThatNeeds("near", {})));
  box.write("lib/far.lpo", abi::write(objectThatNeeds("far", {})));
  CHECK(box.run({"lflink", "-V", "src/top.lpo"}, "", {"TJPATH=none:lib"}).out ==
        "reading src/top.lpo\nreading src/near.lpo\nreading lib/far.lpo\n");
  CHECK(box.exists("src/top.lp"));
  CHECK(box.run({"lflink", "top"}, "", {"TJPATH=src:lib"}).status == 0);
  CHECK(box.exists("top.lp"));
  box.write("other.lpo", box.read("lib/far.lpo"));
  CHECK(box.run({"lflink", "other"}).err ==
        "lflink: error: 'other.lpo' holds the module 'far', not 'other'\n");
}

} // namespace
} // namespace lfc::test
