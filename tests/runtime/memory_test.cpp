// Large terms, long runs, and the limits on both.
#include <doctest/doctest.h>

#include "tests/runtime/harness.h"
#include "tests/support/sandbox.h"

namespace lfc::test {

TEST_CASE("nothing recurses on the depth of a term") {
  Harness harness(sampleModule());
  CHECK(harness.answers(R"(sigma X\ sigma Y\ (numeral 1000000 V X, numeral 1000000 a Y, X = Y))") ==
        "V = a");
  CHECK(harness.answers(R"(sigma F\ ((pi x\ sigma X\ (numeral 1000000 x X, F x = X)),
                                     length (F z) N))") == "N = 1000000");
  CHECK(harness.answers(R"(sigma F\ (nested 1000000 F, F a = X))") == "X = a");
  CHECK(harness.answers(R"(sigma E\ (sum 1000000 E, N is E))") == "N = 1000000");
  CHECK(harness.answers("numeral 1000000 z X").size() == std::string("X = ").size() + 3999999);
}

TEST_CASE("a shared term costs its size as a graph") {
  Harness harness(sampleModule(), {.memoryLimit = 64 * kMebibyte});
  CHECK(harness.answers(R"(sigma X\ sigma Y\ (doubled 200 V X, doubled 200 a Y, X = Y))") ==
        "V = a");
  CHECK(harness.answers(R"(sigma F\ sigma Y\ ((pi x\ sigma X\ (doubled 200 x X, F x = X)),
                                              doubled 200 b Y, F V = Y))") == "V = b");
  harness.ask("doubled 200 a X");
  REQUIRE(harness.machine().next() == runtime::Outcome::Solution);
  CHECK(harness.machine().answer().graph.size() < 1000);
}

TEST_CASE("a deterministic loop runs in constant space") {
  Harness harness(sampleModule(), {.memoryLimit = kMebibyte});
  CHECK(harness.answers("churn 200000 a") == "yes");
  CHECK(harness.answers("words 100000") == "yes");
  CHECK(harness.answers("litter 300000") == "yes");
  CHECK(harness.answers("alias 300000 X") == "X = a");
}

TEST_CASE("collection keeps what backtracking, assumptions and constraints need") {
  Harness harness(sampleModule(), {.collectionThreshold = 0});
  CHECK(harness.answers(R"(S is "a" ^ "b", F a = s Y, member X [s Z, f Y Z], churn 999 X, words 999,
                           member Z [a, b], churn 999 Z, F = s, Z = b, S = "ab")") ==
        R"(S = "ab", F = s, Y = a, X = s b, Z = b | S = "ab", F = s, Y = a, X = f a b, Z = b)");
  CHECK(harness.answers(R"(sigma G\ sigma T\ (T = G a, member G [(x\ s x), (x\ f x x)], churn 999 T,
                           (copy z T => (churn 999 z, copy (lam x\ f x z) M))))") ==
        R"(M = lam (W1\ f W1 (s a)) | M = lam (W1\ f W1 (f a a)))");
}

TEST_CASE("a runaway search stops at the limit, and the machine goes on") {
  Harness harness(sampleModule(), {.memoryLimit = 8 * kMebibyte});
  CHECK(harness.answers("grow a") ==
        "error: out of memory: the query needs more than the limit of 8 MiB");
  CHECK(contains(harness.answers("doubled 200 a X"), "out of memory"));
  CHECK(harness.answers("known X") == "X = a");
}

TEST_CASE("a search reports its progress and can be interrupted") {
  runtime::Machine *machine = nullptr;
  Harness harness(sampleModule(), {.onProgress = [&](const runtime::Progress &progress) {
                    CHECK(progress.calls > 1000000);
                    machine->interrupt();
                  }});
  machine = &harness.machine();
  harness.ask("spin");
  CHECK(machine->next() == runtime::Outcome::Interrupted);
  CHECK(harness.answers("known X") == "X = a");
}

} // namespace lfc::test
