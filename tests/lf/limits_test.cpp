// Large inputs. One that is accepted took less than the step limit, so it was not quadratic.
#include <fmt/format.h>

#include "frontend/lf/unfold.h"
#include "tests/lf/session.h"
#include "tests/support/repeat.h"

using namespace lfc;
using namespace lfc::lf;

namespace {

using test::repeat;

std::string nest(std::string_view head, int count, std::string_view core) {
  return repeat(count, fmt::format("({} ", head)).append(core).append(count, ')');
}

} // namespace

TEST_CASE("a list of 100,000 elements is read and printed") {
  const std::string list = repeat(100'000, "z , ") + "nil";
  const Session session("l : type. nil : l. , : nat -> l -> l. %infix right 1 , . c = " + list +
                        ".");
  REQUIRE(session.messages == "");
  CHECK(TermPrinter(session.signature, {}).print(session.newest().body) == list);
}

TEST_CASE("reconstruction is linear in the depth of a term") {
  constexpr int kDepth = 10'000;
  CHECK(Session(fmt::format("c : plus {} N {} = {}.", nest("s", kDepth, "z"),
                            nest("s", kDepth, "N"), nest("plus/s", kDepth, "plus/z")))
            .messages == "");
  CHECK(Session("t : nat -> type. fn : (t A -> t B) -> t (s B). k : t z -> t z. c = " +
                repeat(kDepth, "fn [x{0}:t z] ") + "k x1.")
            .messages == "");
}

TEST_CASE("a long chain of definitions with parameters unfolds") {
  constexpr int kLength = 10'000;
  for (const std::string_view keyword : {"", "%abbrev"}) {
    const Session session("d0 = s. " +
                          repeat(kLength, std::string(keyword) + " d{0} = [x] s (d{2} x).") +
                          fmt::format("c = d{} z.", kLength));
    REQUIRE(session.messages == "");
    CHECK(Unfolder(session.signature).unfold(session.newest().body)->height == kLength + 2);
  }
}

TEST_CASE("definitions that double are compared and unfolded without being written out") {
  const Session session("n : nat -> nat -> nat. d0 = z. e0 = z. " +
                        repeat(80, "d{0} = n d{2} d{2}. e{0} = n e{2} e{2}. ") +
                        "c : eq d80 e80 = refl.");
  REQUIRE(session.messages == "");
  CHECK(Unfolder(session.signature).unfold(session.newest().type)->height == 82);
}

TEST_CASE("work that does not end is refused") {
  checkRefused("same : (nat -> nat) -> (nat -> nat) -> type. same/i : same F F.\n"
               "both : same ([a] P a) ([a] Q (P z)) -> same ([a] Q a) ([a] P (Q z)) -> type.\n"
               "both/i : both same/i same/i.",
               "3:1", "more than the limit");
}

TEST_CASE("nesting past the limit is refused") {
#ifndef LFC_SANITIZE // ASan reports false errors after a throw from a stack over 64 MB deep
  checkRefused("c = " + nest("", kMaxNesting, "z") + ".", "1:1", "deeper than the limit");
#endif
  checkRefused("%postfix 1 s. c = z" + repeat(kMaxNesting, " s") + ".", "1:15",
               "deeper than the limit");
}

TEST_CASE("a message shows only the start of a huge type") {
  const Session session("c : eq z " + nest("s", 5000, "z") + " = refl.");
  CHECK(test::contains(session.messages, "(s (s ...\n"));
  CHECK(session.messages.size() < 2000);
}
