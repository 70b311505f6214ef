// The prompts of `lfc -i` and `lfsim`, as a user meets them.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/terminal/terminal.h"

namespace lfc::test {
namespace {

const std::string kUp = "\x1B[A";
const std::string kLeft = "\x1B[D";
const std::string kDelete = "\x1B[3~";
const std::string kBackspace = "\x7F";
std::string control(char letter) { return {static_cast<char>(letter - 'A' + 1)}; }

struct Program {
  Words call;
  std::string prompt;
  std::string more;
  std::string exhausted;
};

const Program kLfc{{"lfc", "-i", "spec.elf"}, "?- ", "More? (y/n) ", "No more solutions."};
const Program kLfsim{{"lfsim", "spec"}, "[spec] ?- ", "solutions (y/n)? ", "no (more) solutions"};

struct Folder : Sandbox {
  Folder() {
    write("spec.elf", "t : type. ab : t. cd : t. λ∈ : t. eq : t -> t -> type. - : eq X X.\n"
                      "two : t -> type. - : two ab. - : two cd. loop : type. - : loop <- loop.");
    REQUIRE(run({"lfc", "--no-proofs", "spec.elf"}).status == 0);
  }
};

/// A program that has shown its first prompt.
struct Dialogue : Folder, Terminal {
  explicit Dialogue(Program chosen, Words environment = {"TERM=xterm", "LC_ALL=C.UTF-8"})
      : Terminal(*this, chosen.call, std::move(environment)), program(std::move(chosen)) {
    awaitQuery();
  }

  std::string awaitQuery() { return expectPrompt(program.prompt); }
  std::string awaitMore() { return expectPrompt(program.more); }

  /// Types a query and Enter, and checks the first solution.
  void ask(const std::string &keys, const std::string &answer) {
    type(keys + "\r");
    const std::string shown = awaitMore();
    CHECK_MESSAGE(contains(shown, "\n" + answer), shown);
    type("n\r");
    awaitQuery();
  }

  void leave() {
    type(control('D'));
    CHECK(status() == 0);
    CHECK(isCooked());
  }

  Program program;
};

bool hasEditor() {
#ifdef LFC_HAS_LIBEDIT
  return true;
#else
  skipTest("this build has no libedit");
  return false;
#endif
}

TEST_CASE("a pasted Tab is white space, whatever file or user it might complete") {
  for (const Program &program : {kLfc, kLfsim}) {
    Dialogue dialogue(program);
    dialogue.ask("\teq\tab\t\tX.\t", "X = ab");
    dialogue.ask("eq cd X. % ~\t\t ~r\t spec\t", "X = cd");
    dialogue.leave();
  }
}

TEST_CASE("Tab completes names and commands, and lists them where it cannot") {
  if (!hasEditor())
    return;
  Dialogue dialogue(kLfc);
  dialogue.ask("e\tλ\tX", "X = λ∈");
  dialogue.type("t\t");
  dialogue.expect("t  two");
  dialogue.ask("w\tX", "X = ab");
  dialogue.type(":he\t\r");
  dialogue.expect(":reload");
  dialogue.awaitQuery();
  dialogue.leave();
}

TEST_CASE("the history is kept between runs, with a query of several lines as one") {
  if (!hasEditor())
    return;
  const Sandbox state;
  const Words environment = {"TERM=xterm", "XDG_STATE_HOME=" + state.path("new")};
  for (const std::string &keys : {std::string("eq (cd % or ab\r) X"), kUp}) {
    Dialogue dialogue(kLfc, environment);
    dialogue.ask(keys, "X = cd");
    dialogue.leave();
  }
  CHECK(state.read("new/lfc/history") == "eq (cd  ) X\n");

  Dialogue dialogue(kLfsim);
  dialogue.ask("eq ab X.", "X = ab");
  dialogue.leave();
  CHECK(dialogue.read(".local/state/lfc/lfsim_history") == "eq ab X.\n");
}

TEST_CASE("the files are read again on request, unless they are now wrong") {
  Dialogue dialogue(kLfc);
  dialogue.write("spec.elf", "t : type. ef : t. two : t -> type. - : two gh.");
  dialogue.type(":reload\r");
  dialogue.expect("stays as it was");
  dialogue.awaitQuery();
  dialogue.ask("two X", "X = ab");
  dialogue.write("spec.elf", "t : type. ef : t. two : t -> type. - : two ef.");
  dialogue.type(":reload\r");
  dialogue.awaitQuery();
  dialogue.ask("two X", "X = ef");
  dialogue.leave();
}

TEST_CASE("a line can be edited") {
  if (!hasEditor())
    return;
  for (const Program &program : {kLfc, kLfsim}) {
    Dialogue dialogue(program);
    dialogue.ask(fmt::format("eq ax{}b X.{}1", kBackspace, kLeft), "X1 = ab");
    dialogue.ask("zq cd X" + control('A') + kDelete + "e" + control('E') + ".", "X = cd");
    dialogue.ask("q cd Y\x1B[He\x1B[F.", "Y = cd");
    dialogue.ask("q cd Z\x1B[1~e\x1B[4~.", "Z = cd");
    dialogue.ask("wrong" + control('U') + "eq wrong" + control('W') + "ab X.", "X = ab");
    dialogue.leave();
  }
}

TEST_CASE("the history has the queries, and not the replies to 'More?'") {
  if (!hasEditor())
    return;
  for (const Program &program : {kLfc, kLfsim}) {
    Dialogue dialogue(program);
    dialogue.ask("eq ab First.", "First = ab");
    dialogue.ask("eq cd Second.", "Second = cd");
    dialogue.ask(kUp, "Second = cd");
    dialogue.ask(kUp + kUp, "First = ab");
    dialogue.ask(control('R') + "Sec", "Second = cd");
    dialogue.leave();
  }
}

TEST_CASE("UTF-8 is typed and rubbed out by characters, in any locale and on any terminal") {
  if (!hasEditor())
    return;
  for (const Words &environment : {Words{"TERM=xterm", "LC_ALL=C.UTF-8"}, Words{"TERM=dumb"},
                                   Words{"TERM=unheard-of", "LANG=xx_XX.UTF-8"}}) {
    Dialogue lf(kLfc, environment);
    lf.ask("eq λ∈∀" + kBackspace + " X.", "X = λ∈");
    lf.ask(kUp, "X = λ∈");
    lf.leave();
    Dialogue lprolog(kLfsim, environment);
    lprolog.ask("X = \"λ∈∀" + kBackspace + "\".", "X = \"λ∈\"");
    lprolog.leave();
  }
}

TEST_CASE("'More?' takes y, n, Ctrl-C and Ctrl-D") {
  for (const Program &program : {kLfc, kLfsim}) {
    Dialogue dialogue(program);
    dialogue.type("two X.\r");
    CHECK(contains(dialogue.awaitMore(), "X = ab"));
    dialogue.type(" y\t\r");
    CHECK(contains(dialogue.awaitMore(), "X = cd"));
    dialogue.type("y\r");
    CHECK(contains(dialogue.awaitQuery(), program.exhausted));
    for (const std::string &keys : {std::string("n\r"), control('C'), control('D')}) {
      dialogue.type("two X.\r");
      dialogue.awaitMore();
      dialogue.type(keys);
      const std::string shown = dialogue.awaitQuery();
      CHECK(!contains(shown, "X = cd"));
      CHECK_MESSAGE(shown.ends_with('\n'), shown);
    }
    dialogue.leave();
  }
}

TEST_CASE("lines that are pasted at once are all read") {
  for (const Program &program : {kLfc, kLfsim}) {
    Dialogue dialogue(program);
    dialogue.type("two X.\ry\rn\req ab Last.\rn\r");
    dialogue.expect("X = cd");
    dialogue.expect("Last = ab");
    dialogue.awaitQuery();
    dialogue.leave();
  }
}

TEST_CASE("Ctrl-C drops a line or stops a search, and the prompt goes on") {
  std::vector<Program> programs{kLfc, kLfsim};
  if (findPeer("tjsim"))
    programs.emplace_back(kLfc).call.emplace_back("--vm=tjsim");
  for (const Program &program : programs) {
    Dialogue dialogue(program);
    dialogue.type("half a line");
    dialogue.expectPrompt("half a line");
    dialogue.type(control('C'));
    dialogue.awaitQuery();
    dialogue.ask("eq ab X.", "X = ab");

    if (program.call[0] == "lfc") {
      dialogue.type("loop.\r");
      dialogue.expect("searching: ");
    } else {
      dialogue.type("X is 6 * 7, term_to_string X S, print S, flush std_out, loop.\r");
      dialogue.expect("42");
    }
    dialogue.type(control('C'));
    const std::string shown = dialogue.awaitQuery();
    CHECK(contains(shown, "interrupted"));
    CHECK(contains(shown, "these rules repeat:") == (program.call == kLfc.call));
    dialogue.ask("eq cd X.", "X = cd");
    dialogue.leave();
  }
}

TEST_CASE("a program that reads from the terminal gets its line, between two prompts") {
  Dialogue dialogue(kLfsim);
  dialogue.type("X is 6 * 7, printterm std_out X, read Y, eq Y Z.\r");
  dialogue.expectPrompt("42");
  dialogue.ask("cd.", "Z = cd");
  dialogue.leave();
}

TEST_CASE("a line outlives a resized window and a resumed job") {
  for (const Program &program : {kLfc, kLfsim}) {
    Dialogue dialogue(program);
    for (const int signal : {SIGWINCH, SIGCONT}) {
      dialogue.type("eq ab");
      dialogue.expectPrompt("eq ab");
      dialogue.signal(signal);
      dialogue.ask(" X.", "X = ab");
    }
    dialogue.leave();
  }
}

TEST_CASE("a signal at the prompt leaves the terminal as it was") {
  for (const Program &program : {kLfc, kLfsim}) {
    Dialogue dialogue(program);
    dialogue.signal(SIGTERM);
    CHECK(dialogue.status() == 128 + SIGTERM);
    CHECK(dialogue.isCooked());
  }
}

TEST_CASE("bytecode is not written to a terminal, but text is") {
  const Folder folder;
  for (const Words &call :
       {Words{"lfc", "spec.elf", "-o", "-"}, Words{"lflink", "spec", "-o", "-"}}) {
    Terminal terminal(folder, call);
    terminal.expect("would write bytecode to the terminal");
    CHECK(terminal.status() == 2);
  }
  Terminal terminal(folder, {"lfc", "--emit=sig", "spec.elf", "-o", "-"});
  terminal.expect("sig spec.");
  CHECK(terminal.status() == 0);
}

} // namespace
} // namespace lfc::test
