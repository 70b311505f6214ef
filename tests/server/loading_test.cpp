// The commands that load: what they print, and what they leave after an error.
#include "tests/server/client.h"

namespace lfc::test {
namespace {

TEST_CASE("each level of chatter shows more of a load") {
  const Client client;
  client.write("sources.cfg", "a.elf\n");
  client.write("a.elf", "t : type. c : t.\n%query 1 1 D : t.\n%solve d : t.\ne = d.\n");
  const auto shown = [&](const std::string &level) {
    return client.send("set chatter " + level + "\nmake\n")[1];
  };
  const std::string opening =
      "[Opening file sources.cfg]\n[Closing file sources.cfg]\n[Opening file a.elf]\n";
  const std::string closing = "[Closing file a.elf]\n" + kOk;
  CHECK(shown("0") == kOk);
  CHECK(shown("1") == "[Loading file sources.cfg ...]\n[Loading file a.elf ...]\n" + kOk);
  CHECK(shown("2") == opening + closing);
  CHECK(shown("3") == opening +
                          "t : type.\nc : t.\n%query 1 1 D : t.\n"
                          "---------- Solution 1 ----------\nEmpty Substitution.\nD = c.\n"
                          "____________________________________________\n"
                          "%solve d : t.\nd : t = c.\ne : t = d.\n" +
                          closing);
}

TEST_CASE("the echo has the types of bound variables, and heeds Print.implicit") {
  const Client client;
  const std::string declaration = "readDecl\nd : {n} plus z n n = [n] plus/z.\n";
  CHECK(client.lastReply(declaration) == "d : {n:nat} plus z n n = [n:nat] plus/z.\n" + kOk);
  CHECK(client.lastReply("set Print.implicit true\n" + declaration).ends_with("plus/z n.\n" + kOk));
}

TEST_CASE("decl shows a block too") {
  const Client client;
  const std::string blocks = "readDecl\n%block b : some {N} block {d : plus N N N}.\n"
                             "readDecl\n%block c = (b | b).\n";
  CHECK(client.lastReply(blocks + "decl b\n") ==
        "%block b : some {N:nat} block {d:plus N N N}.\n" + kOk);
  CHECK(client.lastReply(blocks + "decl c\n") == "%block c = (b).\n" + kOk);
}

TEST_CASE("an error starts a line at every level, and its columns count characters") {
  const Client client;
  client.write("a.elf", "é : type.\n\téé : é -> foo.\n");
  const std::string error = "a.elf:2.12-2.15 Error: \nundeclared name 'foo'\n";
  CHECK(client.lastReply("set chatter 0\nloadFile a.elf\n") == error + kAbort);
  CHECK(client.lastReply("set chatter 1\nloadFile a.elf\n") ==
        "[Loading file a.elf ...\n" + error + "]\n" + kAbort);
}

TEST_CASE("a load reports all its errors, and keeps only what stands before the first") {
  const Client client;
  client.write("sources.cfg", "nat.elf\na.elf\nb.elf\n");
  client.write("a.elf", "before : nat.\nbad : nut.\nafter : nat.\nworse : s.\n");
  client.write("b.elf", "later : nat.\nworst : z z.\n");
  const std::string reply = client.send("make\n")[0];
  for (const char *place : {"a.elf:2.7-2.10 Error: \n", "a.elf:4.", "b.elf:2."})
    CHECK_CONTAINS(reply, place);
  CHECK_CONTAINS(reply, "before : nat.\n");
  CHECK_FALSE(contains(reply, "after : nat."));
  CHECK(client.verdicts("make\ndecl plus\ndecl before\ndecl bad\ndecl after\ndecl later\n"
                        "readDecl\nbad = before.\nreadDecl\nc = after.\n") == "AOOAAAOA");
}

TEST_CASE("a failed query is an error like any other") {
  const Client client;
  for (const std::string query : {"%query 2 * plus z z X.", "%solve d : plus z z (s z)."}) {
    client.write("a.elf", "before : nat.\n" + query + "\nafter : nat.\n%query 1 * plus z z Later.");
    const Words replies =
        client.send("loadFile nat.elf\nloadFile a.elf\ndecl before\ndecl after\n");
    CHECK_CONTAINS(replies[1], "a.elf:2.2-2.");
    CHECK_FALSE(contains(replies[1], "Later"));
    CHECK(replies[1].ends_with(kAbort));
    CHECK(replies[2].ends_with(kOk));
    CHECK(replies[3].ends_with(kAbort));
  }
}

TEST_CASE("the bound on errors holds for each command, and not for the server's life") {
  std::string commands;
  for (int count = 0; count < 30; ++count)
    commands += "readDecl\nc : nut.\n";
  CHECK_CONTAINS(Client().lastReply(commands), "undeclared name 'nut'");
}

TEST_CASE("readDecl takes one statement, over as many lines as it has") {
  const Client client;
  CHECK(client.lastReply("readDecl\r\n% a. comment\r\nc :\r\n%{ . }%\n  nat. d : nat.\n") ==
        "c : nat.\n" + kOk);
  CHECK(client.verdicts("readDecl\na : type. b : type.%.\ndecl a\ndecl b\n") == "OOA");
  CHECK(
      client.lastReply("readDecl\n\nc : nat ->\n nut.%.\n").starts_with("stdIn:3.2-3.5 Error: \n"));
  CHECK_CONTAINS(client.lastReply("readDecl\n%define r = X\n%solve _ : plus z z X.\n"),
                 "r : nat = z.");
  CHECK(client.verdicts("readDecl\na : type%.\nreadDecl\na : %{ open %.\ndecl a\nreadDecl\na :") ==
        "AAAA");
}

TEST_CASE("reset, make and Config.load forget the signature, and the other loads add to it") {
  const Client client;
  client.write("sources.cfg", "nat.elf\n");
  const auto after = [&](const std::string &command) {
    return client.verdicts("readDecl\na : type.\n" + command + "\ndecl a\ndecl nat\n");
  };
  CHECK(after("reset") == "OOAA");
  CHECK(after("make") == "OOAO");
  CHECK(after("Config.load") == "OOAO");
  CHECK(after("Config.read") == "OOOA");
  CHECK(after("Config.append") == "OOOO");
  CHECK(after("loadFile nat.elf") == "OOOO");
  CHECK(after("make none.cfg") == "OAOA");
}

TEST_CASE("a configuration may nest, have any name, and outlast a change of folder") {
  const Client client;
  client.write("sub/all.list", "% a comment\ninner.cfg\na.elf\n../nat.elf\n");
  client.write("sub/inner.cfg", "../nat.elf\n");
  client.write("sub/a.elf", "a : nat.");
  const Words replies = client.send(
      "set chatter 1\nConfig.read sub/all.list\nConfig.load\nOS.chDir sub\nConfig.load\n");
  CHECK(replies[2] == "[Loading file nat.elf ...]\n[Loading file sub/a.elf ...]\n" + kOk);
  CHECK(replies[4].ends_with("/sub/a.elf ...]\n" + kOk));
}

TEST_CASE("a listed file that is missing is an error of the load, at its place in the list") {
  const Client client;
  client.write("sources.cfg", "nat.elf\nnone.elf\na.elf\n");
  client.write("a.elf", "a : nat.");
  CHECK(client.verdicts("Config.read\nConfig.load\ndecl nat\ndecl a\n") == "OAOA");
  CHECK_CONTAINS(client.send("make\n")[0], "sources.cfg:2.1-2.9 Error: \ncannot read 'none.elf'");
}

} // namespace
} // namespace lfc::test
