// The trace, the profile, and the reasons for a failure.
#include <sstream>

#include "tests/lfc/fixture.h"

namespace lfc::test {
namespace {

const std::string kTyping =
    "tp : type. %name tp T. unit : tp. => : tp -> tp -> tp. %infix right 5 =>.\n"
    "tm : type. <> : tm. lam : (tm -> tm) -> tm. @ : tm -> tm -> tm. %infix left 9 @.\n"
    "of : tm -> tp -> type.\n"
    "of/<> : of <> unit.\n"
    "of/lam : of (lam E) (A => B) <- {x} of x A -> of (E x) B.\n"
    "of/@ : of (F @ E) B <- of F (A => B) <- of E A.\n";

struct Inquiry : Project {
  explicit Inquiry(const std::string &text = kTyping) { write("m.elf", text); }

  std::string errorsOf(Words arguments) const {
    arguments.insert(arguments.end(), {"nat.elf", "m.elf"});
    return lfc(std::move(arguments)).err;
  }

  /// The lines after the source line and its marker.
  std::string whyNot(const std::string &goal) const {
    const std::string text = errorsOf({"-q", goal});
    return text.substr(text.find('\n', text.find("| ^")) + 1);
  }
};

TEST_CASE("a trace shows goals, rules, hypotheses, successes, failures and backtracking") {
  const Inquiry inquiry(kTyping +
                        "even : nat -> type. even/z : even z. even/s : even (s (s N)) <- even N.\n"
                        "odd : nat -> type. odd/i : odd Y <- plus X Y (s z) <- even Y.");
  CHECK(inquiry.errorsOf({"--trace", "-q", "odd N"}) == "goal odd N\n"
                                                        "try odd/i\n"
                                                        "  goal plus X1 N (s z)\n"
                                                        "  try plus/z\n"
                                                        "  success plus z (s z) (s z)\n"
                                                        "  goal even (s z)\n"
                                                        "  failure even (s z)\n"
                                                        "  backtrack plus X1 N (s z)\n"
                                                        "  try plus/s\n"
                                                        "    goal plus X2 N z\n"
                                                        "    try plus/z\n"
                                                        "    success plus z z z\n"
                                                        "  success plus (s z) z (s z)\n"
                                                        "  goal even z\n"
                                                        "  try even/z\n"
                                                        "  success even z\n"
                                                        "success odd z\n");
  const std::string underBinders = "goal of (lam ([x] lam ([x1] x))) (unit => unit => unit)\n"
                                   "try of/lam\n"
                                   "  parameter x\n"
                                   "  assume h1 : of x unit\n"
                                   "  goal of (lam ([x1] x)) (unit => unit)\n"
                                   "  try of/lam\n"
                                   "    parameter x1\n"
                                   "    assume h2 : of x1 unit\n"
                                   "    goal of x unit\n"
                                   "    try h1\n"
                                   "    success of x unit\n";
  for (const std::string proof : {"", "D : "})
    for (const char *flag : {"-O2", "-O0", "--disable=index", "--code=whole", "--proofs=compact"})
      CHECK(inquiry
                .errorsOf({"--trace", flag, "-q",
                           proof + "of (lam [x] lam [y] x) (unit => unit => unit)"})
                .starts_with(underBinders));
}

TEST_CASE("a trace leaves out implicit arguments, and can be limited") {
  const Inquiry inquiry("size : plus M N K -> nat -> type. size/z : size plus/z z.\n"
                        "size/s : size (plus/s D) R <- size D N <- plus N (s z) R.");
  const std::string goal = "size (plus/s (plus/z : plus z z z)) R";
  CHECK(inquiry.errorsOf({"--trace-depth=1", "-q", goal}) ==
        "goal size (plus/s plus/z) R\ntry size/s\nsuccess size (plus/s plus/z) (s z)\n");
  CHECK(inquiry.errorsOf({"--trace=plus", "-q", goal}) ==
        "  goal plus z (s z) R\n  try plus/z\n  success plus z (s z) (s z)\n");
  CHECK_CONTAINS(inquiry.errorsOf({"--trace=z", "-q", goal}), "there is no family 'z' to trace");
  CHECK(inquiry.lfc({"--trace", "nat.elf"}).status == 2);
  CHECK(inquiry.lfc({"--trace", "--run", "--vm=tjsim", "nat.elf"}).status == 2);
}

TEST_CASE("the profile counts the tries and successes of each family and rule") {
  const std::string table = Inquiry().errorsOf(
      {"--profile", "-n", "all", "-q", "plus X Y (s (s z))", "-q", "of (lam [x] x) T"});
  const auto countsOf = [&](const std::string &name) {
    const size_t end = table.find(name);
    REQUIRE_MESSAGE(end != std::string::npos, table);
    std::pair<int, int> counts;
    std::istringstream(table.substr(table.rfind('\n', end))) >> counts.first >> counts.second;
    return counts;
  };
  CHECK(countsOf("  plus at nat.elf:2:1") == std::pair(3, 6));
  CHECK(countsOf("    plus/z at") == std::pair(3, 3));
  CHECK(countsOf("    plus/s at") == std::pair(2, 3));
  CHECK(countsOf("  of at") == std::pair(2, 2));
  CHECK(countsOf("    (hypotheses)") == std::pair(1, 1));
}

TEST_CASE("a failure shows its deepest goal, the way there, and each clash") {
  CHECK(Inquiry().whyNot("of (lam [x] x @ x) T") ==
        "  the deepest goal that failed: of x T1\n"
        "  the rules that led to it:\n"
        "    of/lam at m.elf:5:1, for of (lam ([x1] x1 @ x1)) ((T1 => T2) => T2)\n"
        "    of/@ at m.elf:6:1, for of (x @ x) T2\n"
        "  where each candidate clashed:\n"
        "    the hypothesis h1 : of x (T1 => T2): in argument 2, `T1` would contain itself, as `T1 "
        "=> T2`\n"
        "    of/<> at m.elf:4:1: in argument 1, `x` is not `<>`\n"
        "    of/lam at m.elf:5:1: in argument 1, `x` is not `lam ([x1] E x1)`\n"
        "    of/@ at m.elf:6:1: in argument 1, `x` is not `F @ E`\n");
}

TEST_CASE("each sort of clash has its words") {
  const Inquiry inquiry(kTyping + "const : tm -> type. const/i : const (lam [x] E). none : type.\n"
                                  "same : tm -> tm -> type. refl : same E E. two = s (s z).");
  const std::pair<const char *, const char *> cases[] = {
      {"plus z two z", "in argument 3, `N` would be both `s (s z)` and `z`"},
      {"const (lam [y] y @ y)", "`E` would depend on the bound variable `x`"},
      {"{x} same X x", "a parameter that it cannot mention"},
      {"none", "'none' has no rule above the query"},
  };
  for (const auto &[goal, words] : cases)
    CHECK_CONTAINS(inquiry.whyNot(goal), words);
}

TEST_CASE("a long chain and a long search are cut short, and other errors get no reasons") {
  const Inquiry inquiry("down : nat -> type. down/s : down (s N) <- down N.\n"
                        "both : nat -> type. - : both (s N) <- both N. - : both (s N) <- both N.\n"
                        "%query 1 * plus X Y (s z).");
  CHECK_CONTAINS(inquiry.whyNot("down " + operand(100)), "\n    (88 more)\n");
  CHECK_CONTAINS(inquiry.whyNot("both " + operand(22)), "only the start of this long search");
  CHECK_FALSE(contains(inquiry.errorsOf({"--run"}), "deepest"));
}

TEST_CASE("too few solutions are explained in a file, for a %solve, and on either machine") {
  for (const char *directive : {"%query 2 * plus (s z) z X.", "%solve d : plus (s z) z z."}) {
    const Inquiry inquiry(std::string("- : plus (s z) N M <- plus (s (s z)) N z.\n") + directive);
    CHECK_CONTAINS(inquiry.errorsOf({"--run"}), "the deepest goal that failed: plus (s (s z)) z z");
  }
  if (findPeer("tjsim"))
    CHECK_CONTAINS(Inquiry().errorsOf({"--vm=tjsim", "-q", "of <> (unit => unit)"}),
                   "`unit => unit` is not `unit`");
}

TEST_CASE("a search that runs out of memory names the rules that repeat, and no others") {
  const Inquiry inquiry(
      "sub : nat -> nat -> type. top : type. top/i : top <- plus z z N <- sub N z.\n"
      "sub/trans : sub A C <- sub A B <- sub B C.");
  for (const char *code : {"--code=auto", "--code=quick", "--code=whole"})
    CHECK(inquiry.errorsOf({code, "--memory=20", "-q", "top"})
              .ends_with("\n  these rules repeat:\n    sub/trans at m.elf:2:1\n"));
}

} // namespace
} // namespace lfc::test
