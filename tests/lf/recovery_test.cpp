// One slip gets one message, which names it, and hides no other slip.
#include "tests/lf/session.h"

using namespace lfc;
using namespace lfc::lf;

namespace {

/// They follow each slip, and are right if the slip's text declares `t`, `e` and the operator `+`.
constexpr std::string_view kUses = R"(
p : t -> type.
p1 : p e.
p2 : p (e + e) <- p e.
p3 : p (X + e + Y) <- p X <- p Y.
%query 1 * p (e + e).
)";

constexpr std::string_view kOperator = "\n+ : t -> t -> t. %infix left 1 +.";

void checkOneMessage(const std::string &text, const Refusal &slip) {
  const Session session(text);
  INFO(text, "\n", session.messages);
  CHECK(session.diagnostics.errorCount() == 1);
  CHECK(session.messages.starts_with("f:" + std::string(slip.place) + ": error: "));
  CHECK(test::contains(session.headings(), slip.cause));
  CHECK(session.queries.empty());

  const Session twice(text + "\nlast : eq z lam.");
  CHECK(twice.diagnostics.errorCount() == 2);
}

} // namespace

TEST_CASE("a slip in or near a declaration gets one message") {
  const Refusal cases[] = {
      {"%PCF with \"pairs\". (And: more\nt : type. e : t.", "1:1", "a comment needs a space"},
      {"%note that\nt : type. e : t.", "1:1", "a comment needs a space"},
      {"%-----\n  t : type. e : t.", "1:1", "a comment needs a space"},
      {"t : type. %why\ne : t.", "1:11", "a comment needs a space"},
      {"t : %the terms\n type. e : t.", "1:5", "a comment needs a space"},
      {"%t : type. e : t.", "1:1", "unknown directive '%t'"},
      {"Terms. And more\nt : type. e : t.", "1:6", "expected ':' or '='"},
      {"(* terms *)\nt : type. e : t.", "1:1", "expected a name"},
      {"Terms.\nAnd more.\n}%\nt : type. e : t.", "1:1", "the '}%' on line 3"},
      {"t : type\ne : t.", "2:1", "expected '.'"},
      {"t : type e : t.", "1:10", "expected '.'"},
      {"t : type. e : t,", "1:16", "expected '.'"},
      {"t : type. d : t\ne = d.", "2:1", "expected '.'"},
      {"t : type. e : t\ne : t.", "2:1", "expected '.'"},
      {"t : type. d : t.e : t.", "1:16", "put a space after a period"},
      {"t : type. e : nat. -> t.", "1:20", "a '.' too many"},
      {"t : type. e : (nat. -> t).", "1:15", "never closed"},
      {"t type. e : t.", "1:3", "expected ':' or '='"},
      {"t; type. e : t.", "1:4", "expected ':' or '='"},
      {"t\u00A0: type. e : t.", "1:2", "no-break space"},
      {"t : (type. e : t.", "1:5", "never closed"},
      {"t : nat z. e : t.", "1:9", "one argument too many"},
      {"t : type. e : t. d : plus s z z z.", "1:27", "too few arguments"},
      {"t : type. ee : t.", "4:8", "undeclared name 'e'"},
      {"t : type. d : t. %abrev e = d.", "1:18", "did you mean '%abbrev'?"},
  };
  for (const Refusal &slip : cases)
    checkOneMessage(fmt::format("{}{}{}", slip.text, kOperator, kUses), slip);
}

TEST_CASE("an operator that lacks its fixity gets one message") {
  const Refusal cases[] = {
      {"%infx left 1 +.", "2:1", "did you mean '%infix'?"},
      {"infix left 1 +.", "2:7", "did you mean '%infix'?"},
      {"%infix lft 1 +.", "2:8", "'left'"},
      {"%infix left +.", "2:13", "a precedence"},
      {"%infix left 1 ++.", "2:15", "did you mean '+'?"},
      {"%infix left 1 +", "3:1", "expected '.'"},
  };
  for (const Refusal &slip : cases)
    checkOneMessage(fmt::format("t : type. e : t. + : t -> t -> t.\n{}{}", slip.text, kUses), slip);
}

TEST_CASE("a name that cannot be one gets one message") {
  const std::pair<const char *, const char *> cases[] = {
      {"::", "a name cannot hold a colon"},
      {":=", "a name cannot hold a colon"},
      {"<:", "a name cannot hold a colon"},
      {"a:b", "a name cannot hold a colon"},
      {"..", "a name cannot hold a period"},
      {"[]", "a name cannot hold '['"},
      {"(+)", "a name cannot hold '('"},
      {"+%", "a name cannot hold '%'"},
      {"=", "'=' is reserved"},
      {"->", "'->' is reserved"},
      {":", "':' is reserved"},
  };
  for (const auto &[name, cause] : cases)
    checkOneMessage(fmt::format("{0} : nat -> nat -> nat. %infix right 5 {0}.\n"
                                "a : eq (z {0} X) z.\nb : eq (X {0} z {0} Y) z <- eq X Y.",
                                name),
                    {"", "1:1", cause});
}

TEST_CASE("what a slip leaves whole is still checked") {
  const Session session("%PCF\n"
                        "t : type\n"
                        "u : t. :: : t -> t -> t. %infix right 5 ::.\n"
                        "a : t = z :: A.\n"
                        "b : eq a nta.\n"
                        "c : {x:nat} eq x x. d : eq x z. e : eq z x.\n");
  CHECK(session.headings() ==
        "f:1:1: error: unknown directive '%PCF'; a comment needs a space after the '%'\n"
        "f:3:1: error: expected '.' to end the declaration before this one\n"
        "f:3:8: error: '::' cannot be declared: a name cannot hold a colon\n"
        "f:4:9: error: type mismatch\n"
        "f:5:10: error: undeclared name 'nta'; did you mean 'nat'?\n"
        "f:6:28: error: undeclared name 'x'\n"
        "f:6:42: error: undeclared name 'x'\n");
}

TEST_CASE("a comment that is never closed ends the reading of later files too") {
  Session session("%{ open\nt : type.");
  session.load("e : t.");
  CHECK(session.headings() == "f:1:1: error: this comment is never closed with '}%'\n");
}

TEST_CASE("recovery stops at the end of the file") {
  for (const std::string_view text : {"a %b %.\n c", "%x", "::", "c : (", ". :", "%infix"})
    CHECK(Session(text).diagnostics.hasErrors());
}

TEST_CASE("what only looks like a slip is read as it stands") {
  for (const std::string_view text :
       {"c = s\nz : nat.", "c:nat = z.", "c : eq z\nz = refl.", "c : {x:nat}% why\n eq x x."})
    CHECK(Session(text).messages == "");
}
