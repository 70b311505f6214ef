// Tokens, operators, directives, recovery from errors, and .cfg files.
#include "tests/lf/session.h"

using namespace lfc;
using namespace lfc::lf;

namespace {

constexpr std::string_view kOperators = R"(
+ : nat -> nat -> nat. %infix left 10 +.
^ : nat -> nat -> nat. %infix right 30 ^.
# : nat -> nat -> nat. %infix none 10 #.
- : nat -> nat. %prefix 20 -.
! : nat -> nat. %postfix 40 !.
@ : nat -> nat -> nat -> nat. %infix left 5 @.
)";

} // namespace

TEST_CASE("operators parse by precedence, and print with the parentheses that they need") {
  const std::string_view cases[][3] = {
      // as written; without operators; as printed
      {"z + z + z", "+ (+ z z) z", "z + z + z"},
      {"z + (z + z)", "+ z (+ z z)", "z + (z + z)"},
      {"z ^ (z ^ z)", "^ z (^ z z)", "z ^ z ^ z"},
      {"(z ^ z) ^ z", "^ (^ z z) z", "(z ^ z) ^ z"},
      {"(z # z) + z", "+ (# z z) z", "(z # z) + z"},
      {"- z ^ z ! + s z", "+ (- (^ z (! z))) (s z)", "- z ^ z ! + s z"},
      {"(- z) !", "! (- z)", "(- z) !"},
      {"- - z ! !", "- (- (! (! z)))", "- - z ! !"},
      {"s - s z + z", "+ (s (- (s z))) z", "s (- s z) + z"},
      {"z ^ - z", "^ z (- z)", "z ^ (- z)"},
      {"(z @ z) z", "@ z z z", "(z @ z) z"},
      {"z + z : nat", "+ z z", "z + z"},
  };
  for (const auto &row : cases) {
    Session session(kOperators);
    session.load("d = " + std::string(row[0]) + ".");
    CHECK(session.explicitly() == "nat = " + std::string(row[1]));
    CHECK(TermPrinter(session.signature, {}).print(session.newest().body) == row[2]);
  }
}

TEST_CASE("all that is not a declaration is skipped") {
  const std::string_view cases[] = {
      "%{ a %{ nested }% \"comment\" }% c : nat.",
      "%% one\n% two\n%\nc : nat. % no line end",
      "c : nat.%",
      "c : nat.\n%.\nnot read ( [ {",
      "c : nat. % the end %.",
      "%trustme c : nat.",
      "ℕ→ℕ : type. ' : nat. 1+,; : nat. types : type.c : nat.",
      "c : nat. _ : nat = z. _ = s c.",
      "C : type. d : C. C : nat. c : (nat : type).",
  };
  for (const std::string_view text : cases) {
    const Session session(text);
    CHECK(session.explicitly() == "nat");
    CHECK(session.signature.text(session.newest().name) == "c");
  }
}

TEST_CASE("directives of the meta-theory are counted and not checked") {
  const Session session(R"(
    %mode plus +M -N +K. %mode +{M:nat} -{N:nat} (eq M N).
    %block b : some {n:nat} block {x:tm} {d:eq n n -> tm}. %block c = (b | b).
    %worlds (b | c) (plus _ _ _). %total {M [N K]} (plus M N K). %reduces M = K (plus M _ K).
    %trustme %total {} (eq _ _). %freeze nat. %subord (nat tm). %tabled plus.
    %theorem t : forallG (pi {x:tm}) forall* {M} forall {D:eq M z} exists {E:eq z M} true.
  )");
  CHECK(session.explicitly() == "{M:nat} eq M z -> eq z M -> type");
  CHECK(session.newest().implicitCount == 1);
  CHECK(session.loader.uncheckedDirectives() == 12);
}

TEST_CASE("a syntax error is located and named") {
  const Refusal cases[] = {
      {"c : nat", "1:8", "expected '.'"},
      {"c : nat\n%name nat N.", "1:8", "expected '.'"},
      {"c : nat\nd : nat.", "2:1", "expected '.' to end the declaration before"},
      {"%mode plus +M +N -K\nd : nat.", "2:1", "expected '.' to end the declaration before"},
      {"c nat.", "1:3", "expected ':' or '=', found 'nat'"},
      {"_ : nat.", "1:8", "only a definition"},
      {"c : eq (s z z.", "1:8", "never closed"},
      {"c : eq z z).", "1:11", "found ')'"},
      {"c : {x:nat) nat.", "1:11", "expected '}'"},
      {"c : nat -> .", "1:12", "expected a term"},
      {"c : nat -> nat <- nat.", "1:16", "needs parentheses"},
      {"c : nat.d : nat.", "1:8", "qualified name"},
      {"%{ open", "1:1", "never closed"},
      {"%{ a %. }%", "1:6", "inside a comment"},
      {"%(no comment)", "1:1", "a comment starts with"},
      {"%qeury 1 * nat.", "1:1", "did you mean '%query'?"},
      {"%Lemma 4.", "1:1", "a comment needs a space"},
      {"%use equality/rationals.", "1:1", "%use is not supported"},
      {"%sig s = { }.", "1:1", "no module system"},
      {"c : nat = \"z\".", "1:11", "strings"},
      {"c : \x01.", "1:5", "U+0001"},
      {"%query x * nat.", "1:8", "a number of solutions"},
      {"%query 99999999999999999999 * nat.", "1:8", "a number of solutions"},
      {"%query 1 * D : eq D z.", "1:19", "names the proof"},
      {"%define d = X. %solve e : eq X z.", "1:14", "%define or %solve"},
      {"%infix up 1 app.", "1:8", "'left'"},
      {"%infix left 10000 app.", "1:13", "0 to 9999"},
      {"%infix left 1 s.", "1:1", "two explicit arguments"},
      {"%prefix 1 refl.", "1:1", "takes none"},
      {"%infix none 1 app. c : tm = X app X app X.", "1:37", "do not associate"},
      {"%infix none 1 app. c : tm = app X X.", "1:29", "operand on its left"},
      {"%infix none 1 app. c : {app} tm.", "1:25", "is an operator"},
      {"%name z Z.", "1:1", "type family"},
      {"%name nat n.", "1:11", "capitalised"},
      {"%deterministic puls.", "1:16", "did you mean 'plus'?"},
      {"c : {left:nat} eq lfet z.", "1:19", "did you mean 'left'?"},
      {"c : nat->nat.", "1:5", "a space on each side"},
      {"c : nat → nat.", "1:9", "U+2192 (rightwards arrow); type '->' instead"},
      {"c\u00A0: nat.", "1:2", "U+00A0 (no-break space); type an ordinary space"},
      {"c ： nat.", "1:3", "type ':' instead"},
      {"c : eq z X→eq z z.", "1:15", "is read as one variable; in it, this is U+2192"},
  };
  for (const Refusal &row : cases)
    checkRefused(row.text, row.place, row.cause);
}

TEST_CASE("each mistake gets one message, and reading goes on") {
  const Session session("a : nta -> tpye.\n"
                        "b : a z. %infix none 1 b. c : eq b b.\n"
                        "d : eq s lam.\n"
                        "%query 1 * eq z z.\n"
                        "a : nat. e : eq a (.\n");
  CHECK(session.headings() == "f:1:5: error: undeclared name 'nta'; did you mean 'nat'?\n"
                              "f:1:12: error: undeclared name 'tpye'; did you mean 'type'?\n"
                              "f:3:8: error: too few arguments\n"
                              "f:3:10: error: type mismatch\n"
                              "f:5:20: error: expected a term, found '.'\n");
  CHECK(session.queries.empty());
}

TEST_CASE("warnings") {
  const std::string_view clause = "c : plus X Y X <- eq _Z _. p : eq A z -> type.";
  CHECK(Session(clause).messages == "");
  CHECK(Session(clause, {.warnSingletons = true}).headings() ==
        "f:1:12: warning: the variable 'Y' occurs only once; write '_Y' if that is meant\n");
  CHECK(Session("% 100%. sure\nc : nat.").headings() ==
        "f:1:6: warning: '%.' ends the file even in a comment: nothing below is read\n");
}

TEST_CASE("a .cfg file lists files relative to itself, and each is read once") {
  const test::Sandbox sandbox;
  sandbox.write("all.cfg", "% comment\r\n\r\n  sub/SOURCES.CFG  % more\r\na.elf\r\nmy spec.elf");
  sandbox.write("sub/SOURCES.CFG", "../a.elf\nb.elf is the second\n");
  sandbox.write("a.elf", "a : type.");
  sandbox.write("sub/b.elf", "b : a -> type.");
  sandbox.write("my spec.elf", "c : {x:a} b x.");
  Session session;
  const size_t before = session.signature.size();
  session.loader.loadPath(sandbox.path("all.cfg"));
  CHECK(session.explicitly() == "{x:a} b x");
  CHECK(session.signature.size() == before + 3);
}

TEST_CASE("a cycle of .cfg files and a missing file are refused at the line that names them") {
  const test::Sandbox sandbox;
  sandbox.write("a.cfg", "a.elf\nsub/b.cfg\nmissing.elf\n");
  sandbox.write("sub/b.cfg", "\n../a.cfg\n");
  sandbox.write("a.elf", "a : type.");
  Session session;
  session.loader.loadPath(sandbox.path("a.cfg"));
  CHECK(session.diagnostics.errorCount() == 2);
  CHECK(test::contains(session.messages,
                       "b.cfg:2:1: error: '" + sandbox.path("a.cfg") + "' includes itself"));
  CHECK(test::contains(session.messages, "a.cfg:3:1: error: cannot read"));
  CHECK(session.signature.find("a") == ConstId::None);
}
