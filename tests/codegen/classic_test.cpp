// The programs of examples/classic give their answers, as objects and as whole programs.
#include "tests/codegen/answers.h"

namespace lfc::test {
namespace {

void checkClassic(const std::string &name, const std::vector<Query> &queries) {
  INFO(name);
  const Sandbox box;
  const std::string source = sourcePath("examples/classic/" + name);
  for (const std::string level : {"-O0", "-O2"}) {
    box.succeed({"lfc", level, "--emit=lp", source, "-o", name + ".lp"});
    checkModule(box, name, level, queries);
    box.succeed({"lfc", level, source, "-o", name + ".lpo"});
    box.succeed({"lflink", "-O0", name});
    checkModule(box, name, level + " as an object", queries);
  }
}

} // namespace

TEST_CASE("the classic programs give their answers") {
  checkClassic("nrev", {{"bench 100 R", "100;"},
                        {"reverse [\"a\", \"b\"] R", "\"b\" :: \"a\" :: nil;"},
                        {"append R _ [1]", "nil;1 :: nil;"}});
  checkClassic("sorts", {{"bench 300 R", "149;"},
                         {"qsort [2, 3, 1, 2] R", "1 :: 2 :: 2 :: 3 :: nil;"},
                         {"msort [2, 3, 1, 2] R", "1 :: 2 :: 2 :: 3 :: nil;"}});
  checkClassic("tak", {{"bench 14 R", "386;"}, {"tak 18 12 6 R", "7;"}, {"fib 20 R", "6765;"}});
  checkClassic("queens", {{"bench 8 R, !", "4;"},
                          {"queens 4 R", "3 :: 1 :: 4 :: 2 :: nil;2 :: 4 :: 1 :: 3 :: nil;"}});
  checkClassic("primes", {{"bench 500 R", "95;"}, {"primes 10 R", "2 :: 3 :: 5 :: 7 :: nil;"}});
  checkClassic("deriv", {{"bench 4 R", "6336;"},
                         {"sigma D\\ deriv (mult x x) D, simplify D R", "plus x x;"}});
  checkClassic("zebra", {{"bench 2 R", "5;"},
                         {"sigma H\\ street H, member (house _ R zebra _ _) H", "japanese;"}});
  checkClassic("folds", {{"bench 500 R", "21083500;"}, {"filter even [1, 2] R", "2 :: nil;"}});
  checkClassic("lambda", {{"bench 30 R", "450;"},
                          {"of (lam f\\ add (app f (lit 1)) (lit 2)) R",
                           "arrow (arrow number number) number;"}});
}

} // namespace lfc::test
