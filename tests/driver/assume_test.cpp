// `=>` in a query, on code that was compiled as a whole program.
#include "tests/driver/workshop.h"

namespace lfc::test {
namespace {

struct Assumptions : Workshop {
  explicit Assumptions(const std::string &more = "") {
    writeModule("top", "type p, q, main int -> o. type run o -> o.",
                "p 1. q X :- p X. run G :- G.\n" + more);
    compile("top", driver::Form::Linked);
  }
};

TEST_CASE("a query may assume clauses for any predicate of a whole program") {
  Assumptions shop;
  driver::Simulator simulator = shop.load();
  for (int round = 0; round < 2; ++round) {
    CHECK(shop.answers(simulator, "p 2 => q R") == "2;1;");
    CHECK(shop.answers(simulator, "q R") == "1;");
    CHECK(shop.answers(simulator, "(pi x\\ p x :- x is 3, !) => q R") == "3;");
    CHECK(shop.answers(simulator, "run (p 4 => q R)") == "4;1;");
    CHECK(shop.answers(simulator, R"(string_to_term "p 5 => q 5." G, run G, R = 5)") == "5;");
  }
}

TEST_CASE("a query may assume a hypothesis of a specification") {
  Workshop shop;
  shop.write("top.elf", kNaturals);
  shop.compile("top", driver::Form::Linked);
  CHECK(shop.answers("pi n\\ pi h\\ sigma P\\ plus n z n h => plus (s n) z (R n) P") ==
        "W1\\ s W1;");
}

TEST_CASE("a query that assumes nothing runs the module's own code") {
  Assumptions shop(R"(main R :- string_to_term "7." R, not (p R).)");
  driver::Simulator simulator = shop.load({.profile = true});
  CHECK(shop.answers(simulator, "main R") == "7;");
  const std::string own = simulator.profileText();
  CHECK(contains(own, "main$entry"));
  CHECK(shop.answers(simulator, "p 2 => q R") == "2;1;");
  CHECK(simulator.profileText().starts_with(own + "\nOf the queries that may assume clauses:"));
}

TEST_CASE("a goal that the program reads may assume clauses") {
  for (const char *reading : {R"(main R :- string_to_term "p 5 => q 5." G, G, R = 5.)",
                              R"(type any string -> A -> o. any S T :- string_to_term S T.
                                 main R :- any "p 5 => q 5." G, G, R = 5.)",
                              R"(main R :- string_to_term "[p 5 => q 5]." [G], G, R = 5.)"})
    CHECK(Assumptions(reading).answers("main R") == "5;");
}

TEST_CASE("without its clauses, a whole program refuses an assumption that it would not see") {
  Assumptions shop;
  shop.compile("top", driver::Form::Linked, {.strip = true});
  CHECK(shop.answers("p 2 => q R").starts_with("cannot assume a clause for 'p'"));
}

} // namespace
} // namespace lfc::test
