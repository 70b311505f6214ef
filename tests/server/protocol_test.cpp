// Lines and replies, parameters, and the commands that load nothing.
#include <filesystem>

#include <fmt/format.h>

#include "tests/server/client.h"

namespace lfc::test {
namespace {

TEST_CASE("the server greets, under either name, and ends with its input") {
  const Client client;
  const std::string greeting = client.succeed({"lfc", "--server"});
  CHECK(greeting.starts_with("lfc "));
  CHECK(greeting.ends_with("Twelf 1.7.1\n" + kOk));
  CHECK(client.succeed({programPath("../libexec/lfc/twelf-server")}) == greeting);
  CHECK(client.send("version\n") == Words{greeting});
}

TEST_CASE("the server excludes the other modes") {
  const Client client;
  for (const char *other : {"nat.elf", "--check", "--run", "-i", "--emit=lp"}) {
    const ProcessResult result = client.lfc({"--server", other});
    CHECK(result.status == 2);
    CHECK_CONTAINS(result.err, "--server takes its files");
  }
}

TEST_CASE("quit and OS.exit get no reply, and the status is 0 even after an error") {
  const Client client;
  CHECK(client.verdicts("decl a\nquit\nversion\n") == "A");
  CHECK(client.verdicts("OS.exit\nversion\n") == "");
}

TEST_CASE("blank lines, spaces, CRLF and a missing last line end do no harm") {
  CHECK(Client().send("\n \r\n  get   chatter \r\n\nget\tchatter") ==
        Words{"3\n" + kOk, "3\n" + kOk});
}

TEST_CASE("a wrong command gets its cause, and the server goes on") {
  const std::pair<std::string, std::string> cases[] = {
      {"Print.TeX.sgn", "no command 'Print.TeX.sgn'"},
      {"Trace.breakAll", "no command"},
      {"reset now", "reset takes nothing after it"},
      {"loadFile", "loadFile takes FILE"},
      {"decl a b", "decl takes NAME"},
      {"set chatter", "set takes PARAMETER VALUE"},
      {"set chatter -1", "takes a natural number, not '-1'"},
      {"set chatter 99999999999999999999999", "takes a natural number"},
      {"set unsafe 1", "takes true|false"},
      {"set colour red", "no parameter 'colour'"},
      {"get colour", "no parameter 'colour'"},
      {"OS.chDir nowhere", "cannot change to 'nowhere'"},
      {"loadFile none.elf", "cannot read 'none.elf'"},
      {"make", "cannot read 'sources.cfg'"},
      {"make nat.elf", "no list of files"},
      {"readDecl\n%.", "no declaration follows"}};
  std::string commands;
  for (const auto &[command, cause] : cases)
    commands += command + '\n';
  const Words replies = Client().send(commands);
  REQUIRE(replies.size() == std::size(cases));
  for (size_t index = 0; index < replies.size(); ++index) {
    CHECK(replies[index].starts_with("Server error: "));
    CHECK_CONTAINS(replies[index], cases[index].second);
    CHECK(replies[index].ends_with(kAbort));
  }
}

TEST_CASE("each parameter starts as in Twelf, keeps its value over a reset, and is in the help") {
  const Words rows[] = {{"chatter", "3", "0"},
                        {"doubleCheck", "false", "true"},
                        {"unsafe", "false", "true"},
                        {"autoFreeze", "true", "false"},
                        {"Print.implicit", "false", "true"},
                        {"Print.depth", "*", "5"},
                        {"Print.length", "*", "7"},
                        {"Print.indent", "3", "1"},
                        {"Print.width", "80", "100"},
                        {"Trace.detail", "1", "2"},
                        {"Compile.optimize", "LinearHeads", "Indexing"},
                        {"Recon.trace", "false", "true"},
                        {"Recon.traceMode", "Omniscient", "Progressive"},
                        {"Prover.strategy", "FRS", "RFS"},
                        {"Prover.maxSplit", "2", "3"},
                        {"Prover.maxRecurse", "10", "4"},
                        {"Table.strategy", "Variant", "Subsumption"}};
  const Client client;
  const std::string help = client.send("help\n")[0];
  CHECK_CONTAINS(help, "Config.append");
  std::string commands;
  Words expected;
  for (const Words &row : rows) {
    commands += fmt::format("get {0}\nset {0} {1}\nreset\nget {0}\n", row[0], row[2]);
    expected.insert(expected.end(), {row[1] + '\n' + kOk, kOk, kOk, row[2] + '\n' + kOk});
    CHECK_CONTAINS(help, row[0]);
  }
  CHECK(client.send(commands) == expected);
  CHECK(client.send("get unsafe\n", {"--unsafe"})[0] == "true\n" + kOk);
}

TEST_CASE("OS.chDir moves the working folder, whose name may have spaces") {
  const Client client;
  client.write("my proofs/a b.elf", "a : type.");
  const Words replies = client.send("OS.chDir my proofs\nOS.getDir\nloadFile a b.elf\n");
  CHECK(replies[1] == std::filesystem::canonical(client.path("my proofs")).string() + '\n' + kOk);
  CHECK_CONTAINS(replies[2], "a : type.\n");
}

TEST_CASE("decl writes out implicit binders, and Print.sgn leaves them out") {
  const Client client;
  CHECK(client.lastReply("decl plus/z\n") == "plus/z : {N:nat} plus z N N.\n" + kOk);
  CHECK(client.lastReply("decl minus\n") == "minus has not been declared\n" + kAbort);
  const std::string definition = "readDecl\nd : plus (s z) N (s N) = plus/s plus/z.\n";
  CHECK(client.lastReply(definition + "Print.sgn\n") ==
        "nat : type.\nz : nat.\ns : nat -> nat.\nplus : nat -> nat -> nat -> type.\n"
        "plus/z : plus z N N.\nplus/s : plus M N K -> plus (s M) N (s K).\n"
        "d : plus (s z) N (s N) = plus/s plus/z.\n" +
            kOk);
  CHECK(client.lastReply(definition + "set Print.implicit true\ndecl d\n") ==
        "d : {N:nat} plus (s z) N (s N) = [N:nat] plus/s z N N (plus/z N).\n" + kOk);
}

TEST_CASE("a bound variable is shown with its exact type") {
  const Client client;
  client.write("a.elf", "v : nat -> type. fun : nat -> type = [n] v n -> v (s n).\n"
                        "k : {n} fun n -> type. c : k z ([x] F x).\n"
                        "d : {n} {g : (v n -> nat) -> nat} {m : nat} v (g [y] m).");
  CHECK(client.lastReply("loadFile a.elf\ndecl c\n").ends_with("k z ([x:v z] F x).\n" + kOk));
  CHECK(client.lastReply("loadFile a.elf\ndecl d\n").ends_with("v (g ([y:v n] m)).\n" + kOk));
}

TEST_CASE("top answers queries one solution at a time, until %.") {
  const Client client;
  CHECK(client.lastReply("top\nplus X _ (s z).\ny\n;\nD : plus z\nz z. ignored\nn\n%.\n") ==
        "?- Solving...\nX = z.\nMore? X = s z.\nMore? No more solutions\n"
        "?-    Solving...\nEmpty Substitution.\nD = plus/z.\nMore? ?- \n" +
            kOk);
  CHECK(client.lastReply("top\nplus z foo z.\n%.\n") ==
        "?- stdIn:1.8-1.11 Error: \nundeclared name 'foo'\n?- \n" + kOk);
  CHECK_CONTAINS(client.lastReply("set Print.implicit true\ntop\nD : plus z z X.\n"),
                 "D = plus/z z.\n");
  CHECK(client.verdicts("top\n%.\ndecl z\ntop\n") == "OAO");
}

TEST_CASE("the tracing commands steer the trace of each search") {
  const Client client;
  const std::string query = "readDecl\n%query 1 1 plus z z X.\n";
  const auto isTraced = [&](const std::string &commands) {
    return contains(client.lastReply(commands + query), "goal plus z z X\ntry plus/z\n");
  };
  CHECK(isTraced("Trace.traceAll\nTrace.unbreak\n"));
  CHECK(isTraced("Trace.trace later plus\nreset\nloadFile nat.elf\n"));
  CHECK(isTraced("Trace.trace plus/s\n"));
  CHECK_FALSE(isTraced("Trace.trace nat\n"));
  CHECK_FALSE(isTraced("Trace.trace\n"));
  CHECK_FALSE(isTraced("Trace.traceAll\nTrace.untrace\n"));
  CHECK_FALSE(isTraced("Trace.traceAll\nTrace.reset\n"));
  CHECK_FALSE(isTraced("Trace.traceAll\nset Trace.detail 0\n"));
  CHECK(client.verdicts("Trace.traceAll\n", {"--encoding=simple"}) == "A");

  const Words replies =
      client.send("Trace.show\nTrace.trace a b\nTrace.show\nTrace.traceAll\nTrace.show\n");
  CHECK(replies[0] == "trace = None\nbreak = None\ndetail = 1\n" + kOk);
  CHECK(replies[2].starts_with("trace = Some [ a b]\n"));
  CHECK(replies[4].starts_with("trace = All\n"));
}

} // namespace
} // namespace lfc::test
