// The code that runs a query, while a specification grows.
#include <fmt/format.h>

#include "tests/lfc/fixture.h"

namespace lfc::test {
namespace {

/// What `--run` prints, which must not depend on the sort of code.
std::string answersTo(const std::string &text, const Words &sorts = {"auto", "quick", "whole"}) {
  const Project project;
  project.write("more.elf", text);
  std::string first;
  for (const std::string &sort : sorts) {
    INFO(sort);
    const std::string out =
        project.succeed({"lfc", "--run", "--code=" + sort, "nat.elf", "more.elf"});
    CHECK((first.empty() ? first = out : first) == out);
  }
  return first;
}

const std::string kTimes = "times : nat -> nat -> nat -> type. - : times z N z.\n"
                           "- : times (s M) N R <- times M N K <- plus N K R.\n";

TEST_CASE("each query sees the clauses that have been added since the last, in order") {
  const std::string out = answersTo("t : type. p : t -> type. q : t -> type. - : q X <- p X.\n" +
                                    repeat(70, "c{0} : t. - : p c{0}. %query {0} * q X.\n"));
  CHECK(out.ends_with("X = c69.\n---------- Solution 70 ----------\nX = c70.\n"
                      "____________________________________________\n"));
}

TEST_CASE("a %deterministic commits a family that has grown, from where it stands") {
  answersTo(
      "p : nat -> type. - : p z. - : p z. - : p z. %query 3 * p X. - : p (s z). %query 4 * p X.\n"
      "h : type. - : h <- (p z -> p z). %query 4 * h.\n"
      "%deterministic p. %query 1 * p X. %query 1 * h. - : p z. %query 1 * p X.");
}

TEST_CASE("a family may have more clauses than one fragment takes") {
  CHECK_CONTAINS(answersTo("t : type. p : t -> t -> type.\n" +
                           repeat(5000, "c{0} : t. - : p c{0} c{0}.\n") +
                           "%query 1 * p c4999 X. %query 5000 * p _ _."),
                 "X = c4999.");
}

TEST_CASE("a search that outgrows quick code gives each solution once") {
  const std::string out = answersTo(kTimes + "slow : nat -> type. - : slow X <- plus X _ " +
                                    operand(12) + " <- times " + operand(90) + operand(90) +
                                    " _.\n%query 13 * slow X. %query 1 * slow z. %solve d : slow "
                                    "(s X). %query 2 2 D : plus X _ (s z).");
  CHECK_CONTAINS(out, "Solution 13 ");
}

TEST_CASE("queries among the clauses that they use are not limited by the size of one program") {
  const std::string tower =
      "p0 : nat -> type. p1 : nat -> type.\n" +
      repeat(500, "p{1} : nat -> type. - : p{1} z. - : p{1} (s X) <- p{0} X.\n");
  answersTo(tower + "- : p1 z.\n" + repeat(320, "- : p1 (s z). %query 1 * p501 z.\n"),
            {"auto", "whole"});
}

TEST_CASE("large terms are told apart, and found equal, however they are written") {
  const std::string chain =
      "d1 : nat = z. ok : nat -> type.\n" + repeat(200, "d{1} : nat = s d{0}. ok{1} : ok d{1}.\n");
  const std::string out = answersTo(
      chain + "%query 1 * D : ok d150. %query 1 * D : ok " + operand(149) +
      ". %query 1 * D : ok (s (s d198)).\n"
      "%query 0 * ok (s d201). %query 52 * ok (" +
      repeat(149, "s (") + "X" + repeat(149, ")") +
      ").\n"
      "lam : (nat -> nat) -> nat. f = [x] " +
      repeat(70, "s (") + "x" + repeat(70, ")") +
      ". - : ok (lam f).\n"
      "%query 1 * ok (lam [y] f y). %query 0 * ok (lam [y] f z). %query 1 1 ok (lam [y] s (F y)).");
  CHECK_CONTAINS(out, "D = ok150.");
  CHECK_CONTAINS(out, "D = ok200.");
}

TEST_CASE("quick code keeps its terms and its arguments through collections") {
  const Project project;
  project.write(
      "more.elf",
      kTimes + "big = " + operand(80) +
          ".\n"
          "wide : nat -> nat -> nat -> nat -> nat -> nat -> nat -> type. - : wide A B C D E F F.\n"
          "burn : nat -> type. - : burn z. - : burn (s N) <- times big big _ <- burn N.\n"
          "go : nat -> type. - : go R <- burn big <- wide big z z z z (s big) R <- plus big (s z) "
          "R.\n"
          "%query 1 1 go R.");
  for (const char *flag : {"--code=quick", "--profile"}) {
    const ProcessResult result = project.lfc({"--run", flag, "--memory=32", "nat.elf", "more.elf"});
    CHECK_MESSAGE(result.status == 0, result.err);
  }
}

TEST_CASE("what quick code cannot hold goes to whole code") {
  const std::string text = "w : " + repeat(260, "nat -> ") + "type. - : w" + repeat(260, " z") +
                           ".\n%query 1 * w X" + repeat(259, " z") + ".";
  CHECK_CONTAINS(answersTo(text, {"auto", "whole"}), "X = z.");
}

} // namespace
} // namespace lfc::test
