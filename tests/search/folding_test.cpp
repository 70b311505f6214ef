#include "tests/lfc/fixture.h"

namespace lfc::test {
namespace {

const std::string kTrees = "t : type. a : t. b : t. p : t -> t -> t. lam : (t -> t) -> t.\n"
                           "same : t -> t -> type. refl : same X X.\n";

/// The value of X, which must be the same on all code, and must read back as the same term.
std::string folded(const std::string &definitions, const std::string &term) {
  const Project project;
  project.write("m.elf", kTrees + definitions);
  std::string first;
  for (const char *flag : {"--code=auto", "--code=whole", "--proofs=compact"}) {
    const std::string out =
        project.succeed({"lfc", "--fold", flag, "m.elf", "-q", "same (" + term + ") X"});
    const size_t start = out.find("\nX = ") + 5;
    const std::string value = out.substr(start, out.find(".\n", start) - start);
    CHECK((first.empty() ? first = value : first) == value);
  }
  project.succeed({"lfc", "m.elf", "-q", "same (" + term + ") (" + first + ")"});
  return first;
}

TEST_CASE("--fold writes an answer with the definitions that make it shortest") {
  const std::string logic = "neg = [x] p x b. true = neg b. alias = a. twice = [x] p x x.";
  CHECK(folded(logic, "neg (neg (neg a))") == "neg (neg (neg a))");
  CHECK(folded(logic, "p (p b b) a") == "p true a");
  CHECK(folded(logic, "p (neg a) (p a b)") == "twice (neg a)");
  CHECK(folded(logic, "lam [x] p x b") == "lam ([x] neg x)");
  CHECK(folded(logic + " neg : t.", "p a b") == "p a b");
}

TEST_CASE("--fold matches under binders, and definitions whose arguments are functions") {
  const std::string binders = "k = [x] lam [y] x. let = [e] [f : t -> t] p (lam [x] f x) e.\n"
                              "again = [f : t -> t] p (lam f) (f (f a)).";
  CHECK(folded(binders, "lam [x] lam [y] p x x") == "lam ([x] k (p x x))");
  CHECK(folded(binders, "lam [x] lam [y] p x y") == "lam ([x] lam ([x1] p x x1))");
  CHECK(folded(binders, "let b [x] p x x") == "let b ([x] p x x)");
  CHECK(folded(binders, "again [x] p x b") == "again ([x] p x b)");
  CHECK(folded(binders, "p (lam [x] p x b) (p a a)") == "let (p a a) ([x] p x b)");
}

TEST_CASE("--fold tells definitions apart by their implicit arguments") {
  const std::string lists =
      "list : t -> type. nil : list T. box : list T -> t. none = box (nil : list a).";
  CHECK(folded(lists, "p none b") == "p none b");
  const Project project;
  project.write("m.elf", kTrees + lists);
  CHECK_CONTAINS(project.succeed({"lfc", "--fold", "m.elf", "-q", "same (box (nil : list b)) X"}),
                 "X = box nil.");
}

TEST_CASE("an answer whose unfolding is exponential prints as long as it is folded") {
  CHECK(folded("d1 = a.\n" + repeat(80, "d{1} = p d{0} d{0}.\n"), "p d81 d80") == "p d81 d80");
  const std::string nested = repeat(59, "twice (") + "twice a" + repeat(59, ")");
  CHECK(folded("twice = [x] p x x.", nested) == nested);
}

TEST_CASE("--fold knows only the definitions above a query, and folds what a %solve defines") {
  const Project project;
  project.write(
      "m.elf",
      kTrees + "%query 1 * same (p a b) X. ab = p a b. %define v = X %solve d : same (p a b) X.");
  const std::string out = project.succeed({"lfc", "--run", "--fold", "m.elf"});
  CHECK_CONTAINS(out, "X = p a b.");
  CHECK_CONTAINS(out, "v : t = ab.\nd : same ab ab = refl.");
}

} // namespace
} // namespace lfc::test
