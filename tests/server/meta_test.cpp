// The meta-theory in the server, and behind the flags that the server implies.
#include "tests/server/client.h"

namespace lfc::test {
namespace {

const std::string kTotality =
    "%mode plus +M +N -K.\n%worlds () (plus _ _ _).\n%total M (plus M _ _).\n";
/// It has no rules, so it is not total.
const std::string kLemma = "lemma : nat -> type.\n%mode lemma +N.\n%worlds () (lemma _).\n";
const std::string kTrust = kLemma + "%trustme %total N (lemma N).\n";

TEST_CASE("the server checks the meta-theory, and echoes its directives") {
  const Client client;
  client.write("a.elf", kTotality);
  const std::string reply = client.lastReply("loadFile a.elf\n");
  CHECK_CONTAINS(reply, "%total M (plus M _ _).\n");
  CHECK(reply.ends_with(kOk));
  CHECK_CONTAINS(client.lastReply("Print.subord\n"), "\nplus |> nat plus\n");
}

TEST_CASE("a theorem that has failed cannot be relied on by a later command") {
  const Client client;
  client.write("a.elf", kLemma + "%total N (lemma N).\n");
  client.write("b.elf", "user : nat -> type.\n%mode user +N.\n- : user N <- lemma N.\n"
                        "%worlds () (user _).\n%total N (user N).\n");
  const Words replies = client.send("loadFile nat.elf\nloadFile a.elf\nloadFile b.elf\n");
  CHECK_CONTAINS(replies[1], "a.elf:4.");
  CHECK(replies[1].ends_with(kAbort));
  CHECK(replies[2].ends_with(kAbort));

  client.write("a.elf", "lemma : nat -> type.\n%mode lemma +N.\n- : lemma N.\n"
                        "%worlds () (lemma _).\n%total N (lemma N).\n");
  CHECK(client.verdicts("loadFile nat.elf\nloadFile a.elf\nloadFile b.elf\n") == "OOO");
}

TEST_CASE("unsafe and autoFreeze take effect with the next command") {
  const Client client;
  client.write("sources.cfg", "nat.elf\ntrust.elf\n");
  client.write("trust.elf", kTrust);
  CHECK(client.verdicts("make\nset unsafe true\nmake\nset unsafe false\nmake\n") == "AOOOA");
  CHECK_CONTAINS(client.send("make\n", {"--unsafe"})[0], "taken on trust");
  CHECK(client.send("set chatter 0\nmake\n", {"--unsafe"})[1] == kOk);

  client.write("a.elf", kNaturals + "%mode plus +M +N -K.\n%worlds () (plus _ _ _).\n"
                                    "more : plus z z z.\n");
  CHECK(client.verdicts("loadFile a.elf\nreset\nset autoFreeze false\nloadFile a.elf\n") == "AOOO");
}

TEST_CASE("--meta refuses a false theorem in every mode, and writes nothing") {
  const Client client;
  client.write("a.elf", kNaturals + kLemma + "%total N (lemma N).\n");
  for (const char *mode : {"--emit=lp", "--check", "--run"}) {
    const ProcessResult result = client.lfc({"--meta", mode, "a.elf"});
    CHECK(result.status == 1);
    CHECK_CONTAINS(result.err, "a.elf:8:");
    CHECK(client.files() == Words{"a.elf", "nat.elf"});
  }
  CHECK(client.lfc({"a.elf"}).status == 0);
}

TEST_CASE("--unsafe needs --meta, and every mode says what it took on trust") {
  const Client client;
  client.write("a.elf", kNaturals + kTrust);
  CHECK(client.lfc({"--unsafe", "a.elf"}).status == 2);
  CHECK(client.lfc({"--meta", "a.elf"}).status == 1);
  CHECK_CONTAINS(client.succeed({"lfc", "--meta", "--unsafe", "--check", "a.elf"}), "on trust");
  for (const char *mode : {"--emit=lp", "--run"}) {
    const ProcessResult result = client.lfc({"--meta", "--unsafe", mode, "a.elf"});
    CHECK(result.status == 0);
    CHECK(result.err.starts_with("lfc: note: taken on trust"));
    client.succeed({"lfc", "--meta", "--unsafe", mode, "nat.elf"});
  }
}

} // namespace
} // namespace lfc::test
