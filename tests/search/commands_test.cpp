// What is typed at `lfc -i`, apart from the keys that edit it.
#include "tests/lfc/fixture.h"

namespace lfc::test {
namespace {

struct Conversation : ProcessResult {
  explicit Conversation(const std::string &typed, const std::string &more = "") {
    const Project project;
    project.write("more.elf", more);
    static_cast<ProcessResult &>(*this) = project.lfc({"-i", "nat.elf", "more.elf"}, typed);
    CHECK(status == 0);
  }
};

TEST_CASE("a query goes on while it is plainly unfinished") {
  const std::string sums = "+ : nat -> nat -> nat. %infix left 5 +.";
  for (const char *typed :
       {"plus z (s\nz) X\n", "{x : nat}\nplus z (s z) X\n", "D :\nplus z (s z) X\n",
        "plus z z z ->\n  plus z (s z) X.\n", "plus z (s z) X %{ a\ncomment }%\n",
        "plus z (s z) X <- % why\nplus z z z\n"}) {
    const Conversation conversation(typed, sums);
    CHECK_MESSAGE(conversation.err == "", std::string(typed));
    CHECK_CONTAINS(conversation.out, "?-  | ---------- Solution 1 ----------\nX = s z");
  }
  CHECK_CONTAINS(Conversation("plus z (z +\nz) X\n", sums).out, "X = z + z.");
  CHECK_CONTAINS(Conversation("plus z z X\nn\nplus z (s z) X\n").out, "X = s z.");

  const Conversation abandoned("plus z (s\n\nplus z z X\n");
  CHECK_CONTAINS(abandoned.err, "<prompt>:1:");
  CHECK_CONTAINS(abandoned.out, "X = z.");
}

TEST_CASE("declarations are added, shown and taken back") {
  const Conversation conversation(
      ":add even : nat -> type. even/z : even z.\n"
      ":add even/s : even (s (s N))\n  <- even N.\n"
      ":show even z\neven (s (s z))\nn\n:undo\neven (s (s z))\n:u\n:undo\n:s even\n");
  CHECK_CONTAINS(conversation.out,
                 "% <prompt>:1:1\neven : nat -> type.\neven/z : even z.\n"
                 "even/s : even N -> even (s (s N)).\n% nat.elf:1:13\nz : nat.\n");
  CHECK_CONTAINS(conversation.out, "Empty Substitution.\nMore? (y/n) ?- ?- No solution.\n");
  CHECK_CONTAINS(conversation.err, "why not\n  the deepest goal that failed: even (s (s z))");
  CHECK_CONTAINS(conversation.err, "nothing has been added");
  CHECK_CONTAINS(conversation.err, "undeclared constant 'even'");
}

TEST_CASE("an addition with an error adds nothing, and spoils nothing") {
  const Conversation conversation(
      ":add one = s z. two : nut.\n:show one\n:add two = s (s z).\n"
      ":add %solve d : plus z two X.\n:fold\nplus z two X\nn\n:fold off\nplus z two X\n");
  CHECK_CONTAINS(conversation.err, "undeclared constant 'one'");
  CHECK_CONTAINS(conversation.out, "d : plus z two (s (s z)) = plus/z.");
  CHECK_CONTAINS(conversation.out, "X = two.");
  CHECK_CONTAINS(conversation.out, "X = s (s z).");
}

TEST_CASE("taking back restores what a name and a directive meant") {
  const Conversation conversation(
      ":add z : nat. %deterministic plus. %prefix 5 s.\n:undo\nplus X _ (s (s z))\ny\ny\ny\n");
  CHECK(conversation.err == "");
  CHECK_CONTAINS(conversation.out, "Solution 3 ----------\nX = s (s z).");
}

TEST_CASE("tracing is switched at the prompt, and commands explain themselves") {
  const Conversation conversation(":trace 1 plus\nplus (s z) z X\nn\n:trace off\nplus z z "
                                  "X\nn\n:help\n:nonsense\n:quit\nplus\n");
  CHECK(conversation.err == "goal plus (s z) z X\ntry plus/s\nsuccess plus (s z) z (s z)\n"
                            "lfc: error: there is no command ':nonsense'; :help lists them\n");
  CHECK_CONTAINS(conversation.out, ":reload");
}

} // namespace
} // namespace lfc::test
