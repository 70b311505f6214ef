#include "driver/specification.h"

#include "driver/dependencies.h"
#include "tests/driver/workshop.h"

namespace lfc::test {
namespace {

struct Minutes final : driver::Listener {
  void onQuery(std::string_view heading) override { text += fmt::format("[{}]", heading); }
  void onSolution(uint64_t number, std::string_view bindings) override {
    text += fmt::format("{}: {}", number, bindings);
  }
  void onEndOfQuery() override { text += "[end]"; }
  void onExhaustion(uint64_t solutions) override { text += fmt::format("[{} in all]", solutions); }
  void onDefinition(std::string_view declaration) override { text += declaration; }

  std::string text;
};

TEST_CASE("a specification tells its listener of the directives that it runs, and of no others") {
  Workshop shop;
  shop.write("nat.elf", kNaturals + "%query 1 * plus z z X. %solve d : plus z z Y.");
  for (const auto directives : {driver::Directives::Check, driver::Directives::Run}) {
    Minutes minutes;
    driver::Specification specification({}, shop.sources, shop.diagnostics, minutes);
    CHECK(specification.load({shop.path("nat.elf")}, directives));
    CHECK(specification.signature().size() == 7);
    CHECK(minutes.text.starts_with("[%query 1 * plus z z X.]1: X = z.\n[end][%solve") ==
          (directives == driver::Directives::Run));
    CHECK(minutes.text.empty() == (directives == driver::Directives::Check));
  }
  CHECK(shop.messages == "");
}

TEST_CASE("a specification answers as far as it is asked") {
  Workshop shop;
  shop.write("nat.elf", kNaturals);
  Minutes minutes;
  driver::Specification specification({}, shop.sources, shop.diagnostics, minutes);
  REQUIRE(specification.load({shop.path("nat.elf")}, driver::Directives::Check));

  const source::FileId query = shop.sources.add("<prompt>", "plus X _ (s z)");
  specification.askOnRequest(query, [] { return true; });
  CHECK(std::exchange(minutes.text, "") == "1: X = z.\n2: X = s z.\n[2 in all]");
  specification.askOnRequest(query, [] { return false; });
  CHECK(std::exchange(minutes.text, "") == "1: X = z.\n");
  specification.ask("plus (s z) z z", 1);
  CHECK(minutes.text == "[%query * 1 plus (s z) z z.][end]");
  CHECK(contains(shop.messages, "this query has no solution"));
}

TEST_CASE("a compiler reports to the diagnostics, and returns nothing") {
  Workshop shop;
  shop.write("bad.elf", "c : nut.");
  driver::Listener listener;
  driver::Compiler compiler({}, shop.sources, shop.diagnostics, listener);
  CHECK_FALSE(compiler.compileLf({shop.path("bad.elf")}, {driver::Form::Linked, "bad"}));
  CHECK(contains(shop.messages, "bad.elf:1:5: error"));
}

TEST_CASE("the rules for make follow what a module names") {
  Workshop shop;
  shop.writeModule("library", "", "");
  shop.writeModule("top", "", "accumulate library.");
  driver::Dependencies dependencies(shop.sources, shop.diagnostics);
  CHECK(dependencies.add("top"));
  CHECK(contains(dependencies.rules(), "top.lp: top.lpo " + shop.path("library.lpo")));
  CHECK_FALSE(dependencies.add("missing"));
}

} // namespace
} // namespace lfc::test
