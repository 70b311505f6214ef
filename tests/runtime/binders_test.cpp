// Binders that are opened and closed lazily: what they mean, and what they cost.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/runtime/harness.h"

namespace lfc::test {
namespace {

const auto &bindingBuilds() {
  static const auto builds = buildsOf("binding");
  return builds;
}

void checkInEachBuild(std::initializer_list<std::pair<const char *, const char *>> cases) {
  for (const auto &build : bindingBuilds()) {
    for (const size_t threshold : {size_t(0), size_t(1) << 20}) {
      Harness harness(build.second, {.collectionThreshold = threshold});
      for (const auto &one : cases) {
        INFO(build.first, ": ", std::string(one.first));
        CHECK(harness.answers(one.first) == one.second);
      }
    }
  }
}

} // namespace

TEST_CASE("a result is a function of its eigenvariables, wherever it is opened") {
  checkInEachBuild({
      {"far 3 a T", R"(T = lam (W1\ lam (W2\ lam (W3\ f W3 (f W2 (f W1 a))))))"},
      {R"(sigma T\ (near 2 a T, copy T U))", R"(U = lam (W1\ f W1 (lam (W2\ f W2 a))))"},
      {R"(sigma T\ (far 2 a T, pi x\ pi y\ far 2 (f y T) (F y)))",
       R"(F = W1\ lam (W2\ lam (W3\ f W3 (f W2 (f W1 (lam (W4\ lam (W5\ f W5 (f W4 a)))))))))"},
      // Outside the pattern fragment, the order of the eigenvariables makes no difference.
      {R"(pi x\ pi y\ sigma H\ sigma Z\ G y x = s (H (Z : i)))",
       R"(G = W1\ W2\ s (_T1 W1 W2 (_T2 W1 W2)))"},
      {R"(pi x\ pi y\ sigma H\ sigma Z\ G x y = s (H (Z : i)))",
       R"(G = W1\ W2\ s (_T1 W1 W2 (_T2 W1 W2)))"},
      // The inner function binds the level of y, which is free around it.
      {R"(pi x\ sigma G\ ((pi y\ G y = f x y), pi y\ F x y = f (lam G) y))",
       R"(F = W1\ W2\ f (lam (W3\ f W1 W3)) W2)"},
      {R"(sigma F\ ((pi x\ pi y\ F x y = f x y), pi x\ pi y\ G x y = F y x))",
       R"(G = W1\ W2\ f W2 W1)"},
      {R"(sigma F\ ((pi x\ pi y\ F x y = f x y), G = F a))", R"(G = W1\ f a W1)"},
      {R"(sigma F\ ((pi g\ F g = lam (x\ g (g x))), X = F s))", R"(X = lam (W1\ s (s W1)))"},
      {R"(sigma T\ sigma U\ (far 3000 a T, copy T U, idle 3000, T = U, depth U N))", "N = 3000"},
  });
}

TEST_CASE("a variable within a result is raised when that is opened with something else") {
  checkInEachBuild({
      {R"(pi x\ sigma Y\ (F x = s Y, X = F a, Y = f x x))",
       R"(F = W1\ s (f W1 W1), X = s (f a a))"},
      {R"(pi u\ pi x\ sigma Y\ (F x = s Y, X = F a, Y = f x x))",
       R"(F = W1\ s (f W1 W1), X = s (f a a))"},
      {R"(pi x\ sigma Y\ (F x = s Y, (X = F a, fail ; Y = x)))", R"(F = W1\ s W1, X = X)"},
      // The variable that is raised is the one that was to be bound.
      {R"(pi x\ sigma Y\ (F x = s Y, Y = F a))", "no"},
      {R"(pi x\ sigma Y\ (F x = s Y, Y = lam F))", "no"},
      {R"(pi u\ pi x\ sigma Y\ (F x = s Y, Y = lam F))", "no"},
      {R"(sigma F\ pi g\ sigma Y\ (F g = g Y, Y = s (F (z\ a)), X = F (z\ z)))", "X = s a"},
      // It is in a node that is being filled.
      {R"(sigma F\ pi g\ sigma Y\ (F g = g Y, discarding (w\ F (z\ w)) Y, X = F (z\ z)))",
       "X = f a (s b)"},
      {R"((pi x\ sigma Y\ (F x = f x Y)), pi x\ F x = f x (s x))", R"(F = W1\ f W1 (s W1))"},
  });
}

TEST_CASE("a result cannot mention an eigenvariable that it skips") {
  checkInEachBuild({
      {"skipping T", R"(T = lam (W1\ s W1))"},
      {"pairing T", R"(T = lam (W1\ s W1))"},
      {R"(pi u\ pi x\ F x = f x u)", "no"},
      {R"(pi u\ pi x\ F x = f x ((y\ a) u))", R"(F = W1\ f W1 a)"},
      {R"(pi u\ pi x\ sigma G\ (F x = lam G, pi v\ pi y\ sigma Y\ (G y = s Y,
          (Y = u ; Y = v ; Y = f x y))))",
       R"(F = W1\ lam (W2\ s (f W1 W2)))"},
      {R"(pi u\ pi x\ pi y\ sigma Y\ sigma Z\ (F x = s Y, G y = s Z, Y = Z, (Y = x ; Y = y ; Y = a)))",
       R"(F = W1\ s a, G = W1\ s a)"},
      {R"(pi u\ pi x\ sigma Y\ pi y\ (F x y = s Y, (Y = y ; Y = x)))", R"(F = W1\ W2\ s W1)"},
      {R"(pi u\ pi x\ sigma Y\ (F x = s Y, Y = s Y))", "no"},
  });
}

TEST_CASE("a binder costs the same at any depth") {
  for (const auto &build : bindingBuilds()) {
    for (const char *goal : {
             R"(sigma T\ (near {0} a T, proper T))",
             R"(sigma T\ (far {0} a T, proper T, pi x\ proper T))",
             R"(sigma T\ sigma U\ sigma V\ (near {0} a T, copy T U, copy U V, proper V))",
             R"(sigma T\ sigma U\ (far {0} a T, copy T U, T = U))",
             R"(sigma F\ ((pi x\ sigma Y\ (numeral {0} x Y, F x = Y)), pi y\ peek {0} F))",
         }) {
      INFO(build.first, ": ", std::string(goal));
      const auto steps = [&](int size) {
        return workOf(build.second, fmt::format(fmt::runtime(goal), size)).steps;
      };
      CHECK(steps(3000) < 11 * steps(300));
    }
  }
}

TEST_CASE("a body that is shared stays so") {
  Harness harness(bindingBuilds().front().second, {.memoryLimit = 64 << 20});
  for (const char *skipped : {"", R"(pi u\ )"})
    CHECK(harness.answers(fmt::format(R"(sigma F\ sigma G\ sigma Y\ (
        ({}pi x\ sigma X\ (doubled 200 x X, F x = X)), (pi y\ pi z\ G z = F z),
        doubled 200 b Y, F b = Y, G V = Y))",
                                      skipped)) == "V = b");
}

TEST_CASE("an equation wakes for any binding that may free it") {
  checkInEachBuild({
      {R"(F a = b, idle 3000, (F = (x\ a) ; F = (x\ b)))", R"(F = W1\ b)"},
      {R"(F a = b, (F = (x\ b), idle 3000, fail ; F = (x\ x)))", "no"},
      {R"(pi x\ sigma Y\ (F Y = s x, idle 9, Y = x))", R"(F = W1\ s W1)"},
      {R"(pi x\ sigma Y\ sigma Z\ (F Y = s x, Y = Z, idle 9, Z = x))", R"(F = W1\ s W1)"},
      {R"(pi g\ sigma H\ (F (y\ g (H y)) = s (g a), idle 9, H = (y\ y)))", R"(F = W1\ s (W1 a))"},
      {R"(sigma H\ (X = G (s (H (X : i))), idle 9, H = (y\ a)))", "X = G (s a), G = G"},
      {R"(pi u\ pi x\ sigma Y\ (F x = s Y, G Y = s x, idle 9, Y = x))",
       R"(F = W1\ s W1, G = W1\ s W1)"},
      {R"(sigma H\ sigma T\ (chain 3 G H, tower 3 T, H = T))", R"(G = W1\ b)"},
      // What is left of an equation keeps its place.
      {R"(F a = f a b, K a = a, F = (x\ f (G x) (H x)))",
       R"(F = W1\ f (G W1) (H W1), K = K, G = G, H = H, <K a, a>, <G a, a>, <H a, b>)"},
  });
}

TEST_CASE("equations that wait cost nothing") {
  for (const auto &build : bindingBuilds()) {
    for (const char *goal : {
             R"(sigma L\ (waiting {0} L, idle {0}, passing {0}, release L))",
             R"(sigma L\ (waiting {0} L, not (pick {0}, passing 1, fail), release L))",
             R"(sigma G\ sigma H\ sigma T\ (chain {0} G H, tower {0} T, H = T))",
         }) {
      INFO(build.first, ": ", std::string(goal));
      const auto steps = [&](int size) {
        return workOf(build.second, fmt::format(fmt::runtime(goal), size)).steps;
      };
      CHECK(steps(3000) < 11 * steps(300));
    }
    Harness harness(build.second, {.memoryLimit = 1 << 20});
    CHECK(harness.answers("F a = b, pick 1, passing 100000") == "F = F, <F a, b>");
  }
}

} // namespace lfc::test
