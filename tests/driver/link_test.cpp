// When objects are compiled as one program, and that this changes no answer.
#include <filesystem>

#include "tests/driver/workshop.h"
#include "teyjus_abi/appendix.h"
#include "teyjus_abi/disassembler.h"
#include "teyjus_abi/writer.h"

namespace lfc::test {
namespace {

using driver::LinkMethod;

constexpr const char *kListDeclarations = "type app list int -> list int -> list int -> o.";
constexpr const char *kListClauses = "app [] L L. app [X | K] L [X | M] :- app K L M.";

struct Lists : Workshop {
  Lists() {
    addObject("lists", kListDeclarations, kListClauses);
    addObject("top", "type main list int -> o.", "accumulate lists. main R :- app [1] [2] R.");
  }

  void checkLink(LinkMethod method, std::string_view reason, const ir::Options &optimizer = {}) {
    const driver::Linked linked = link(optimizer);
    CHECK(linked.method == method);
    CHECK_MESSAGE(contains(linked.reason, reason), linked.reason);
    CHECK(answers("main R") == "1 :: 2 :: nil;");
  }
};

TEST_CASE("objects alone become the program that their sources do") {
  Lists shop;
  shop.compile("top", driver::Form::Linked);
  const std::string whole = shop.read("top.lp");
  for (const char *source : {"top.mod", "top.sig", "lists.mod", "lists.sig"})
    std::filesystem::remove(shop.path(source));
  shop.checkLink(LinkMethod::OneProgram, "all objects carry");
  CHECK((shop.read("top.lp") == whole));
}

TEST_CASE("objects are linked as they stand if one has no clauses, or the passes are off") {
  Lists shop;
  shop.checkLink(LinkMethod::AsTheyStand, "switched off", {.optimize = false});
  shop.compile("lists", driver::Form::Object, {.strip = true});
  shop.checkLink(LinkMethod::AsTheyStand, "lists.lpo' carries no clauses");
  shop.compile("lists", driver::Form::Object, {.optimizer = {.optimize = false}});
  shop.checkLink(LinkMethod::AsTheyStand, "lists.lpo' carries no clauses");

  // An edit must not be undone.
  REQUIRE(shop.run({"lfc", "--emit=ir", "lists"}).status == 0);
  REQUIRE(shop.run({"lfc", "lists.wam"}).status == 0);
  shop.checkLink(LinkMethod::AsTheyStand, "lists.lpo' carries no clauses");

  if (const std::optional<std::string> tjcc = findPeer("tjcc")) {
    REQUIRE(shop.run({*tjcc, "lists"}).status == 0);
    shop.checkLink(LinkMethod::AsTheyStand, "lists.lpo' carries no clauses");
    REQUIRE(shop.run({*tjcc, "top"}).status == 0);
    shop.link();
    CHECK_FALSE(contains(shop.read("top.lp"), abi::kAppendixMark));
  }
}

TEST_CASE("a pass that was off for one object is off for the program") {
  Lists shop;
  const auto hasVersions = [&] {
    shop.checkLink(LinkMethod::OneProgram, "");
    return contains(abi::disassemble(driver::readBytecode("top.lp").module), "app$1");
  };
  CHECK(hasVersions());
  shop.compile("lists", driver::Form::Object, {.optimizer = {.disabled = {"specialise"}}});
  CHECK_FALSE(hasVersions());
}

TEST_CASE("objects that disagree about a type are linked as they stand") {
  Lists shop;
  shop.addObject("lists", "type app list int -> list int -> list string -> o.", "app _ _ [].");
  const driver::Linked linked = shop.link();
  CHECK(linked.method == LinkMethod::AsTheyStand);
  CHECK(contains(linked.reason, "another type for its 'app'"));
  CHECK(shop.answers("main R") == "nil;");
}

TEST_CASE("damaged clauses are an error that names their file") {
  Lists shop;
  abi::Module object = driver::readBytecode("lists.lpo").module;
  object.archives[0].clauses.pop_back();
  shop.write("lists.lpo", abi::write(object));
  CHECK(contains(failureOf([&] { shop.link(); }), "lists.lpo' is damaged in its clauses"));
}

TEST_CASE("the stock tools read objects that carry their clauses") {
  const std::optional<std::string> tjlink = findPeer("tjlink");
  const std::optional<std::string> tjdis = findPeer("tjdis");
  if (!tjlink || !tjdis)
    return;
  Lists shop;
  REQUIRE(contains(shop.read("lists.lpo"), abi::kAppendixMark));
  CHECK(shop.run({*tjlink, "top"}).status == 0);
  CHECK(shop.answers("main R") == "1 :: 2 :: nil;");
  const ProcessResult listing = shop.run({*tjdis, "lists.lpo"});
  shop.compile("lists", driver::Form::Object, {.strip = true});
  CHECK(listing.status == 0);
  CHECK(listing.out == shop.run({*tjdis, "lists.lpo"}).out);
}

TEST_CASE("a specification that is accumulated gets its fast entries") {
  Workshop shop;
  shop.write("nat.elf", kNaturals);
  shop.compile("nat");
  for (const char *clauses : {"accumulate nat.", "accumulate nat. type own o. own."}) {
    shop.addObject("top", "accum_sig nat.", clauses);
    CHECK(shop.link().method == LinkMethod::OneProgram);
    driver::Simulator simulator = shop.load({.profile = true});
    CHECK(shop.answers(simulator, "plus (s z) z R _") == "s z;");
    CHECK(contains(simulator.profileText(), "plus$1"));
  }
}

TEST_CASE("a local constant stays out of a query's variables") {
  Workshop shop;
  shop.addObject("library", "kind t type. type c t. type p t -> o. type get o -> o.",
                 "p c. get (p _).");
  shop.addObject("top", "kind t type. type p t -> o. type get o -> o.", "accumulate library.");
  CHECK(shop.link().method == LinkMethod::OneProgram);
  CHECK(shop.answers("p R") == "");
  CHECK(shop.answers("sigma X\\ p X, R = 1") == "1;");
  shop.addObject("top", "kind t type. type c t. type get o -> o.", "accumulate library.");
  shop.link();
  CHECK(shop.answers("get R") == "");
}

struct ImportCase {
  const char *library; // its clauses; it exports `p` and `run`
  const char *exports; // of the top module, beside `main`
  const char *top;     // its clauses
  const char *obstacle;
  const char *goal;
  const char *answers;
};

TEST_CASE("an import is merged unless a query could tell") {
  const ImportCase cases[] = {
      {"p 1. p 2.", "", "main R :- p R, not (p 3).", "", "main R", "1;2;"},
      {"p 1.", "", "main R :- p 2 => p R.", "", "main R", "2;1;"},
      {"p 1. run G :- G.", "", "main R :- run (p R).", "", "main R", "1;"},
      {"type q int -> o. q 1. p R :- q R.", "", "main R :- p R.", "", "main R", "1;"},
      {"p 1.", "type p int -> o.", "main R :- p R.", "", "p R ; main R, not (p R)", "1;"},
      {"p 1.", "type p int -> o.", "main R :- p R.", "", "p 0 => main R", "1;0;"},
      {"p 1.", "", "p 0. main R :- p R.", "has clauses outside it too", "main R", "1;0;"},
      {"p 1.", "accum_sig other.", "accumulate other. main R :- other R.",
       "is used where the import need not be in force", "other R ; main R", "1;"},
      {"p 1.", "type get o -> o.", "get G :- G = p 1.", "as a term", "sigma G\\ get G, G, R = 1",
       ""},
      {"p 1.", "type p int -> o. type try o -> o.", "try G :- G.", "as a term", "try (p R)", "1;"},
      {"type c int. p c.", "", "main 1 :- p X. main 2 :- sigma X\\ p X.",
       "'c' is local to the imported module 'library'", "main R", "2;"},
  };
  for (const ImportCase &each : cases) {
    INFO(std::string(each.top), " ?- ", std::string(each.goal));
    Workshop shop;
    shop.addObject("other", "type p, other int -> o.", "other R :- p R.");
    shop.addObject("library", "type p int -> o. type run o -> o.", each.library);
    const std::string exports = each.exports;
    shop.addObject("top", exports + " type main int -> o.",
                   std::string("import library. ") + each.top);
    shop.link({.optimize = false});
    CHECK(shop.answers(each.goal) == each.answers);
    const driver::Linked linked = shop.link();
    CHECK(linked.method == (*each.obstacle == 0 ? LinkMethod::OneProgram : LinkMethod::Recompiled));
    CHECK_MESSAGE(contains(linked.reason, each.obstacle), linked.reason);
    CHECK(shop.answers(each.goal) == each.answers);
  }
}

TEST_CASE("an import that stays has the predicates that nobody extends called directly") {
  Workshop shop;
  shop.addObject("lists", std::string(kListDeclarations) + "type p int -> o.",
                 std::string(kListClauses) + "p 1.");
  shop.addObject("top", "type main list int -> o.", "import lists. p 0. main R :- app [1] [2] R.");
  CHECK(shop.link().method == LinkMethod::Recompiled);
  const std::string code =
      abi::disassemble(driver::readBytecode("top.lp").module, {.only = {"app"}});
  CHECK(contains(code, "execute "));
  CHECK_FALSE(contains(code, "execute_name"));
  CHECK(shop.answers("main R") == "1 :: 2 :: nil;");
}

TEST_CASE("lflink says which way it has taken") {
  const Lists shop;
  CHECK(shop.run({"lflink", "top"}).out == "");
  CHECK(shop.run({"lflink", "--explain", "-O0", "top"}).out ==
        "linked the objects as they stand, since the passes are switched off\n");
  const std::string text = shop.run({"lflink", "--explain=app", "top"}).out;
  CHECK(text.starts_with(
      "compiled the objects as one program, since all objects carry their clauses\n"));
}

TEST_CASE("a project gives the same bytes wherever it lies, and names its sources from anywhere") {
  const Sandbox box;
  for (const std::string folder : {"here", "deep/down/there"}) {
    box.write(folder + "/src/top.sig", "sig top. type p int -> o.");
    box.write(folder + "/src/top.mod", "module top.\np 1.");
    box.write(folder + "/out/.keep", "");
    const std::string stem = (folder == "here" ? folder : box.path(folder)) + "/src/top";
    REQUIRE(box.run({"lfc", stem}).err == "");
    REQUIRE(box.run({"lflink", folder + "/src/top", "-o", folder + "/out/top.lp"}).err == "");
  }
  CHECK((box.read("here/src/top.lpo") == box.read("deep/down/there/src/top.lpo")));
  CHECK((box.read("here/out/top.lp") == box.read("deep/down/there/out/top.lp")));
  CHECK(driver::readBytecode(box.path("here/out/top.lp")).module.archives.at(0).files ==
        std::vector{box.path("here/src/top.mod")});
}

} // namespace
} // namespace lfc::test
