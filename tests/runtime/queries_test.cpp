// What queries mean: unification, control, assumptions, types and the builtins.
#include <doctest/doctest.h>

#include "tests/runtime/harness.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

struct Case {
  const char *goal;
  std::string answers;
};

/// One machine takes all the cases, so each also shows that the one before left no trace.
void checkAll(std::initializer_list<Case> cases) {
  Harness harness(sampleModule());
  for (const Case &one : cases) {
    INFO(std::string(one.goal));
    CHECK(harness.answers(one.goal) == one.answers);
  }
}

} // namespace

TEST_CASE("first-order unification has the occurs check") {
  checkAll({
      {"append X Y [a]", "X = nil, Y = a :: nil | X = a :: nil, Y = nil"},
      {"f X b = f a Y", "X = a, Y = b"},
      {"X = (Y : i)", "X = Y, Y = Y"},
      {"X = s X", "no"},
      {"f X Y = f (s Y) (s X)", "no"},
      {"wrap X X", "no"},
      {"wrap (s Y) Y", "no"},
      {"append [a] L L", "no"},
      // A term that was found to be ground is not so after backtracking.
      {"T = s X, (X = a, Y = s T, fail ; X = s T)", "no"},
  });
}

TEST_CASE("patterns are solved") {
  checkAll({
      {R"(pi x\ pi y\ F y x = f x (s y))", R"(F = W1\ W2\ f W2 (s W1))"},
      {R"((x\ y\ F x) = (x\ y\ s y))", "no"},
      {R"(pi x\ F x = s (F x))", "no"},
      {R"(F = (y\ s (F a)))", "no"},
      {R"(pi x\ pi y\ (F : i -> i -> i) x y = F y x)", R"(F = W1\ W2\ _T1)"},
      {R"(pi x\ pi y\ F x = s ((G : i -> i -> i) x y))",
       R"(F = W1\ s (_T1 W1), G = W1\ W2\ _T1 W1)"},
      {R"(pi x\ sigma Y\ (F x = s Y, Y = x))", R"(F = W1\ s W1)"},
      {R"(pi x\ sigma Y\ (X = s Y, Y = x))", "no"},
      {R"(pi x\ wrap x (F x))", R"(F = W1\ f W1 a)"},
      {R"(pi x\ wrap x Y)", "no"},
      {R"(pi g\ F (x\ g x) = s (g a))", R"(F = W1\ s (W1 a))"},
      {R"(pi p\ pi q\ pi r\ pi t\ pi u\ pi v\ pi w\ pi x\ pi y\ F y x w v u t r q p = f p y)",
       R"(F = W1\ W2\ W3\ W4\ W5\ W6\ W7\ W8\ W9\ f W9 W1)"},
      {R"(copy (lam x\ lam y\ f y (f x a)) M)", R"(M = lam (W1\ lam (W2\ f W2 (f W1 a))))"},
      // One ground term, abstracted in several ways in turn.
      {R"(pi x\ pi y\ sigma T\ (T = s (f x y), F x y = T, G y x = T, H x y = lam (w\ T)))",
       R"(F = W1\ W2\ s (f W1 W2), G = W1\ W2\ s (f W2 W1), H = W1\ W2\ lam (W3\ s (f W1 W2)))"},
      {R"(pi x\ sigma Y\ sigma T\ (T = s (f x Y), member Y [a, x], F x = T))",
       R"(F = W1\ s (f W1 a) | F = W1\ s (f W1 W1))"},
  });
}

TEST_CASE("terms are equal up to beta and eta") {
  checkAll({
      {R"((x\ F x) = s)", R"(F = W1\ s W1)"},
      {R"((x\ y\ f x y) = f)", "yes"},
      {R"((x\ y\ f y x) = f)", "no"},
      {R"((F : i -> i) = (x\ F x))", "F = F"},
      {R"(X = s ((y\ a) X))", "X = s a"},
      {R"(pi x\ X = s ((y\ a) x))", "X = s a"},
      {R"(X = (g\ x\ g (g x)) ((g\ x\ g (g x)) s))", R"x(X = W1\ s (s (s (s W1))))x"},
  });
}

TEST_CASE("other equations wait") {
  checkAll({
      {"F a = b", "F = F, <F a, b>"},
      {R"(F a = a, member F [(x\ b), (x\ x), (x\ a)])", R"(F = W1\ W1 | F = W1\ a)"},
      {"wrap a (F b)", "F = F, <F b, f a a>"},
      {"X = s (F (X : i))", "X = s _T1, F = F, <_T1, F (s _T1)>"},
      {R"(X = s (F (X : i)), F = (y\ a))", R"(X = s a, F = W1\ a)"},
      {R"(pi x\ G x = s (F (s x)))", R"(G = W1\ s (F (s W1)), F = F)"},
      {R"(pi c\ sigma G\ ((G a = (X : i), fail) ; G = (x\ c)))", "X = X"},
      // H must keep sight of x, which its argument discards.
      {R"(pi x\ sigma H\ (X = s (H (y\ a)), H = (g\ (g : i -> i) x)))", "X = s a"},
      // H can see the module's local constants, which is no reason to wait.
      {R"(sigma H\ X = s (H (y\ s y)))", R"(X = s (_T1 (W1\ s W1)))"},
  });
}

TEST_CASE("goals that are terms") {
  checkAll({
      {"first X [a, b]", "X = a"},
      {"member X [a, b], !", "X = a"},
      {"(member X [a, b], ! ; X = z)", "X = a | X = z"},
      {"not (member X [a]), true", "no"},
      {"not (not (X = a))", "X = X"},
      {"not (!, fail)", "yes"},
      {"G = known X, G", "G = known a, X = a"},
      {"true, G", "error: the head of a goal is an unbound variable"},
  });
}

TEST_CASE("a query may assume clauses") {
  checkAll({
      {"known b => known z => known X", "X = z | X = b | X = a"},
      {"(known b & known z) => known X", "X = b | X = z | X = a"},
      {R"((pi x\ known (s x) :- sealed x) => known X)", "X = s a | X = a"},
      {"(known b :- !) => known X", "X = b"},
      {"(known b => true), known X", "X = a"},
      {R"(copy b z => copy (lam x\ f x b) M)", R"(M = lam (W1\ f W1 z))"},
      {R"(pi p\ pi q\ p => q)", "no"},
      {R"(pi p\ pi q\ p => q => p)", "yes"},
      {"sealed b => sealed b", "error: cannot assume a clause for 'sealed': the module's calls to "
                               "it were compiled on the promise that nothing would"},
      {"print \"\" => true", "error: cannot assume a clause for 'print', which is built in"},
  });
}

TEST_CASE("modules and run-time types") {
  checkAll({
      {"secret X", "no"},
      {R"(sigma X\ secret X)", "yes"},
      {"imported N, imported M", "N = 4, M = 4"},
      {"describe (box 1) S", R"(S = "int")"},
      {"describe (box [a]) S", R"(S = "list")"},
      {"describe (box a) S", "no"},
      {"box (X : int) = box (Y : string)", "no"},
  });
}

TEST_CASE("operators are printed with the parentheses that they need") {
  checkAll({
      {"X = a ++ b ++ (a ++ s b)", "X = a ++ b ++ (a ++ s b)"},
      {"X = [[a], [s (a ++ b)]]", "X = (a :: nil) :: (s (a ++ b) :: nil) :: nil"},
      {R"(W1 = lam (x\ x))", R"(W1 = lam (W2\ W2))"},
  });
}

TEST_CASE("arithmetic and strings") {
  checkAll({
      {"X is 7 div 2 * 3 - 7 mod 2", "X = 8"},
      {"X is 2147483647 + 1, Y is X div (0 - 1)", "X = -2147483648, Y = -2147483648"},
      {"X is sqrt 2.25 + int_to_real (floor 1.5)", "X = 2.500000"},
      {R"(X is substring ("ab" ^ int_to_string 12) 1 2, N is size X)", R"(X = "b1", N = 2)"},
      {R"(1 < 2, 2.0 >= 2.0, "a" < "b", not ("b" =< "a"))", "yes"},
      {"X is 1 mod 0", "error: in 'is': division by zero"},
      {"X is Y + 1", "error: in 'is': cannot evaluate an unbound variable"},
      {"X is s a", "error: in 'is': cannot evaluate 's'"},
      {"X is sqrt (0.0 - 1.0)", "error: in 'is': the square root of a negative number"},
      {"X is floor (100000.0 * 100000.0)", "error: in 'is': the real is too large for an integer"},
      {R"(X is substring "ab" 1 2)",
       "error: in 'is': a string of size 2 has no substring of size 2 at 1"},
  });
}

TEST_CASE("streams, and terms as text") {
  checkAll({
      {R"(sigma S\ (open_string "ab\ncd" S, lookahead S A, input_line S _, input S 9 B, eof S))",
       R"(A = "a", B = "cd")"},
      {R"(term_to_string (lam x\ f x a) S)", R"x(S = "lam (W1\ f W1 a)")x"},
      {R"(string_to_term "s a." (T : i))", "T = s a"},
      {R"(string_to_term "1." (T : i))", "no"},
      {R"(open_string "" S, input S 1 _)", "error: in 'input': cannot read '': it is at its end"},
      {R"(open_string "" S, close_in S, eof S)", "error: in 'eof': the stream is closed"},
      {"print X", "error: in 'print': expected a string, but found an unbound variable"},
  });

  const Sandbox box;
  Harness harness(sampleModule());
  const std::string file = '"' + box.path("notes") + '"';
  CHECK(contains(harness.answers("open_in " + file + " _"), "No such file"));
  CHECK(harness.answers("open_out " + file + " S, printterm S (s a), close_out S") ==
        "S = <stream -- closed>");
  CHECK(harness.answers("sigma S\\ (open_append " + file + " S, output S \".\")") == "yes");
  CHECK(box.read("notes") == "s a.");
  CHECK(harness.answers("sigma S\\ (open_in " + file + " S, readterm S (T : i))") == "T = s a");
}

TEST_CASE("a term is read up to the line with its period") {
  const std::pair<const char *, const char *> cases[] = {
      {"f a\n  a.\n\n\na.", "A = f a a, B = a"},
      {"s\r\n a.\r\n\r\na.\r\n", "A = s a, B = a"},
      {"% a.\ns /* a.\n /* a. */ a.\n*/ a % a.\n.\na.", "A = s a, B = a"},
      {"(x\\ y\\ a) \"a. \\\". %\"\n1.5\n.\ns a.", "A = a, B = s a"},
      {"(x/*\\ a) a.\ns a.", "A = a, B = s a"},
      {"a. f a a.\ns a.", "A = a, B = s a"},
      {"a.\ns a", "no"},
      {"a.\n\n", "no"},
  };
  const Sandbox box;
  Harness harness(sampleModule());
  const std::string open = "sigma S\\ (open_in \"" + box.path("terms") + "\" S, ";
  for (const auto &[text, answer] : cases) {
    const std::string input = text;
    INFO(input);
    box.write("terms", text);
    CHECK(harness.answers(open + "readterm S (A : i), readterm S (B : i))") == answer);
  }

  box.write("terms", "\"open.\nrest");
  CHECK(harness.answers(open + "(readterm S (_ : string) ; input_line S L))") == "L = \"rest\"");

  box.write("terms", "\ns\na.\nrest");
  std::FILE *input = std::fopen(box.path("terms").c_str(), "r");
  REQUIRE(input != nullptr);
  CHECK(Harness(sampleModule(), {.input = input}).answers("read (A : i), input_line std_in L") ==
        "A = s a, L = \"rest\"");
  std::fclose(input);
}

} // namespace lfc::test
