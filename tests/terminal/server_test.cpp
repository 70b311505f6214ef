// `lfc --server` on a terminal, where Emacs starts it: interrupts, and edits between commands.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/terminal/terminal.h"

namespace lfc::test {
namespace {

struct Editor : Sandbox, Terminal {
  Editor() : Terminal(*this, {"lfc", "--server"}) {
    write("loop.elf", "t : type. c : t. loop : type. - : loop <- loop.\n");
    expectPrompt("%% OK %%\n");
    order("loadFile loop.elf");
  }

  /// Returns the reply, without its last line.
  std::string order(const std::string &command, const std::string &verdict = "OK") {
    type(command + '\n');
    expect(command + '\n');
    return expectPrompt(fmt::format("%% {} %%\n", verdict));
  }

  std::string interrupt(const std::string &verdict) {
    signal(SIGINT);
    return expectPrompt(fmt::format("\ninterrupt\n%% {} %%\n", verdict));
  }
};

TEST_CASE("an interrupt stops the server's search, and the load that it belongs to") {
  Editor editor;
  editor.write("a.elf", "before : t.\n%query 1 * loop.\nafter : t.\n");
  editor.type("loadFile a.elf\n");
  editor.expect("%query 1 * loop.");
  CHECK(contains(editor.interrupt("ABORT"), "Error: \nthe search was interrupted"));
  CHECK(editor.order("decl before") == "before : t.\n");
  CHECK(editor.order("decl after", "ABORT") == "after has not been declared\n");
  CHECK(contains(editor.order("readDecl\n%query 1 1 t."), "Solution 1"));
}

TEST_CASE("an interrupt stops a search that spends its time on printing") {
  Editor editor;
  editor.order("readDecl\ns : t -> t.");
  editor.type("readDecl\n%query * * D : t.\n");
  editor.expect("Solution 3 ");
  CHECK(contains(editor.interrupt("ABORT"), "the search was interrupted"));
}

TEST_CASE("an interrupt stops the server between two declarations") {
  Editor editor;
  std::string declarations; // their echo is more than the terminal holds, so the server must wait
  for (int count = 0; count < 30'000; ++count)
    declarations += fmt::format("c{} : t.\n", count);
  editor.write("a.elf", declarations + "last : t.");
  editor.type("loadFile a.elf\n");
  editor.expect("c0 : t.");
  CHECK(contains(editor.interrupt("ABORT"), "loading was interrupted here"));
  CHECK(editor.order("decl c0") == "c0 : t.\n");
  CHECK(editor.order("decl last", "ABORT") == "last has not been declared\n");
}

TEST_CASE("an interrupt takes the server out of top, wherever it is") {
  Editor editor;
  editor.type("top\n");
  editor.expectPrompt("?- ");
  editor.interrupt("OK");
  editor.type("top\nt.\n");
  editor.expectPrompt("More? ");
  editor.interrupt("OK");
  editor.type("top\nloop.\n");
  editor.expect("Solving...");
  CHECK(contains(editor.interrupt("ABORT"), "the search was interrupted"));
  CHECK(editor.order("decl c") == "c : t.\n");
}

TEST_CASE("an interrupt does no harm to a server that waits") {
  Editor editor;
  editor.interrupt("OK");
  editor.type("top\nt ->\n");
  editor.expectPrompt("?-    ");
  editor.interrupt("OK");
  CHECK(editor.order("get chatter") == "3\n");
  editor.type("quit\n");
  CHECK(editor.status() == 0);
}

TEST_CASE("Config.append loads from the first file that has changed or failed") {
  Editor editor;
  editor.write("sources.cfg", "loop.elf\na.elf\nb.elf\n");
  editor.write("a.elf", "a : t.");
  editor.write("b.elf", "b = a.");
  editor.order("set chatter 1");
  editor.order("make");
  CHECK(editor.order("Config.append") == "");

  editor.write("a.elf", "a : u.");
  CHECK(editor.order("Config.append", "ABORT").starts_with("[Loading file a.elf ...\na.elf:1.5"));
  CHECK(editor.order("Config.append", "ABORT").starts_with("[Loading file a.elf ...\na.elf:1.5"));
  editor.write("a.elf", "a = c.");
  const std::string rest = "[Loading file a.elf ...]\n[Loading file b.elf ...]\n";
  CHECK(editor.order("Config.append") == rest);
  editor.order("reset");
  CHECK(editor.order("Config.append") == "[Loading file loop.elf ...]\n" + rest);
}

} // namespace
} // namespace lfc::test
