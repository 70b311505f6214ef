// lfc and lfdepend as build scripts call them.
#include <filesystem>

#include <doctest/doctest.h>

#include "tests/support/sandbox.h"
#include "teyjus_abi/appendix.h"

namespace lfc::test {
namespace {

/// `top` accumulates `src/base-1`.
struct Project : Sandbox {
  Project() {
    write("src/base-1.sig", "sig base-1. type p int -> o.");
    write("src/base-1.mod", "module base-1. p 1.");
    write("top.sig", "sig top. type q int -> o.");
    write("top.mod", "module top. accumulate base-1. q X :- p X.");
  }

  ProcessResult withPath(Words command) const {
    return run(std::move(command), "", {"TJPATH=absent:src:src"});
  }
};

const std::string kSpecification = "nat : type. z : nat. s : nat -> nat. even : nat -> type.\n"
                                   "even/z : even z. even/s : even (s (s N)) <- even N.\n";

std::string asUtf16(std::string_view ascii) {
  std::string bytes = "\xff\xfe";
  for (const char c : ascii)
    bytes += {c, '\0'};
  return bytes;
}

} // namespace

TEST_CASE("an object goes where tjcc puts it") {
  const std::pair<Words, const char *> cases[] = {
      {{"lfc", "src/base-1"}, "src/base-1.lpo"},
      {{"lfc", "src/base-1.sig"}, "src/base-1.lpo"},
      {{"lfc", "src/base-1.xyz"}, "src/base-1.lpo"},
      {{"lfc", "base-1"}, "base-1.lpo"},
      {{"lfc", "base-1.mod", "-o", "src/x.lpo"}, "src/x.lpo"},
      {{"lfc", "-p", "elsewhere", "--output=x", "base-1"}, "x"},
  };
  std::string first;
  for (const auto &[command, output] : cases) {
    const std::string operand = command[1];
    INFO(operand);
    const Project project;
    const ProcessResult result = project.withPath(command);
    CHECK(result.status == 0);
    CHECK(result.out + result.err == "");
    CHECK(project.files().size() == 5);
    // Only the way from the object to its source may differ.
    const std::string bytes = project.read(output);
    const std::string code = bytes.substr(0, bytes.find(abi::kAppendixMark));
    first = first.empty() ? code : first;
    CHECK(code == first);
  }
}

TEST_CASE("a failed compile says why, and leaves the earlier object") {
  const Project project;
  project.write("top.lpo", "earlier");
  project.write("folder.mod/file", "");
  project.write("wrong.sig", "sig wrong.");
  project.write("wrong.mod", "module wrong.\n\nq.");
  project.write("ping.sig", "sig ping.");
  project.write("ping.mod", "module ping. accumulate pong.");
  project.write("pong.sig", "sig pong.");
  project.write("pong.mod", "module pong. import ping.");
  const Words before = project.files();
  const struct {
    Words command;
    int status;
    const char *message;
  } cases[] = {
      {{"lfc", "top"},
       1,
       "top.mod(1,23) : Error : cannot find 'base-1.sig' in the current folder or in TJPATH"},
      {{"lfc", "absent"}, 1, "cannot find 'absent.mod'"},
      {{"lfc", "folder"}, 1, "cannot read 'folder.mod': it is a folder"},
      {{"lfc", "wrong", "-o", "top.lpo"}, 1, "wrong.mod(3,0) : Error : undeclared constant 'q'"},
      {{"lfc", "src/base-1", "-o", "src/base-1.sig"}, 1, "base-1.sig"},
      {{"lfc", "src/base-1", "-o", "absent/m.lpo"}, 1, "absent/m.lpo"},
      {{"lfc", "--emit=lp", "ping"},
       1,
       "pong.mod(1,20) : Error : 'ping' includes itself, in the cycle ping -> pong -> ping"},
      {{"lfdepend", "ping"}, 1, "in the cycle ping -> pong -> ping"},
      {{"lfdepend", "top"}, 1, "cannot find 'base-1.sig'"},
      {{"lfc"}, 1, "error"},
      {{"lfc", "top", "wrong"}, 1, "error"},
      {{"lfc", "--unknown", "top"}, 2, "--help"},
  };
  for (const auto &[command, status, message] : cases) {
    const ProcessResult result = project.run(command);
    INFO(result.err);
    CHECK(result.status == status);
    CHECK(contains(result.err, message));
    CHECK(result.out == "");
    CHECK(project.files() == before);
    CHECK(project.read("top.lpo") == "earlier");
  }
}

TEST_CASE("a module with too many open predicates cannot be imported") {
  const Sandbox sandbox;
  sandbox.write("top.sig", "sig top.");
  sandbox.write("top.mod", "module top. import wide.");
  std::string signature = "sig wide. exportdef closed_one o.";
  for (int i = 0; i < 254; ++i)
    signature += " type p" + std::to_string(i) + " o.";
  sandbox.write("wide.sig", signature);
  CHECK(sandbox.run({"lfc", "top"}).status == 0);
  sandbox.write("wide.sig", signature + " type one_more o.");
  const ProcessResult result = sandbox.run({"lfc", "top"});
  CHECK(result.status == 1);
  CHECK(contains(result.err, "'wide' has 255 predicates that are not exportdef"));
}

TEST_CASE("a module gives the same object however its files are saved") {
  const auto objectOf = [](const std::string &folder, std::string (*save)(std::string)) {
    const Sandbox sandbox;
    sandbox.write(folder + "m.sig", save("sig m. % note\ntype p string -> o.\n"));
    sandbox.write(folder + "m.mod", save("module m. % note\np \"s\".\n"));
    CHECK(sandbox.run({"lfc", folder + "m.mod"}).err == "");
    return sandbox.read(folder + "m.lpo");
  };
  std::string (*const savers[])(std::string) = {
      [](std::string text) { return text.insert(0, "\xef\xbb\xbf"); },
      [](std::string text) { return text = asUtf16(text); },
      [](std::string text) { return text.insert(text.find('\n'), "\r"); },
      [](std::string text) { return text.replace(text.find('\n'), 1, "\r"); },
      [](std::string text) { return text.insert(text.find("note"), "caf\xe9 "); },
      [](std::string text) { return text.erase(text.size() - 1); },
  };
  const std::string plain = objectOf("", [](std::string text) { return text; });
  for (const auto save : savers)
    CHECK(objectOf("my th\u00e8se/", save) == plain);
}

TEST_CASE("lfdepend names each file where it is") {
  const Project project;
  CHECK(project.withPath({"lfdepend", "top.mod", "base-1"}).out ==
        "top.lpo: top.mod top.sig src/base-1.sig\n"
        "base-1.lpo: src/base-1.mod src/base-1.sig\n"
        "top.lp: top.lpo src/base-1.lpo\n"
        "base-1.lp: base-1.lpo\n");
}

TEST_CASE("lfdepend knows specifications, whose signatures are yet to be made") {
  const Sandbox sandbox;
  sandbox.write("top.sig", "sig top.");
  sandbox.write("top.mod", "module top. accumulate all.");
  sandbox.write("all.cfg", "lib/inner.cfg\nlast.elf\n");
  sandbox.write("lib/inner.cfg", "first.elf\n");
  sandbox.write("lib/first.elf", "");
  sandbox.write("last.elf", "");
  CHECK(sandbox.run({"lfdepend", "top", "all", "last.elf"}).out ==
        "top.lpo: top.mod top.sig all.sig\n"
        "all.lp: all.cfg lib/inner.cfg lib/first.elf last.elf\n"
        "all.lpo: all.cfg lib/inner.cfg lib/first.elf last.elf\n"
        "all.sig: all.cfg lib/inner.cfg lib/first.elf last.elf\n"
        "last.lp: last.elf\nlast.lpo: last.elf\nlast.sig: last.elf\n"
        "top.lp: top.lpo all.lpo\n"
        "last.elf:\nlib/first.elf:\nlib/inner.cfg:\n");
}

TEST_CASE("lfdepend lets make go on once a lone signature is deleted") {
  const Sandbox sandbox;
  sandbox.write("top.sig", "sig top. accum_sig types.");
  sandbox.write("top.mod", "module top.");
  sandbox.write("types.sig", "sig types.");
  CHECK(sandbox.run({"lfdepend", "top"}).out ==
        "top.lpo: top.mod top.sig types.sig\ntop.lp: top.lpo\ntypes.sig:\n");
}

TEST_CASE("no name changes what a rule of lfdepend says") {
  const Sandbox sandbox;
  for (const std::string stem : {"a b#/$x", "a\tb/$x"}) {
    sandbox.write(stem + ".sig", "sig $x.");
    sandbox.write(stem + ".mod", "module $x.");
  }
  CHECK(sandbox.run({"lfdepend", "a b#/$x"}).out ==
        "a\\ b\\#/$$x.lpo: a\\ b\\#/$$x.mod a\\ b\\#/$$x.sig\n"
        "a\\ b\\#/$$x.lp: a\\ b\\#/$$x.lpo\n");
  const ProcessResult refused = sandbox.run({"lfdepend", "a\tb/$x"});
  CHECK(refused.status == 1);
  CHECK(refused.out == "");
}

TEST_CASE("a module calls, assumes and extends the predicates of a specification") {
  const Sandbox sandbox;
  sandbox.write("spec.elf", kSpecification);
  sandbox.write("top.sig", "sig top. type main int -> o.");
  sandbox.write("top.mod", R"(module top. accumulate spec.
    main 1 :- even (s (s z)) (even/s z even/z).
    main 2 :- even (s (s (s z))) _.
    main 3 :- pi d\ even (s z) d => even (s (s (s z))) (even/s (s z) d).)");
  const auto checkAnswers = [&] {
    const std::string out = sandbox.run({"lfsim", "-b", "-s", "main X.", "top"}).out;
    CHECK(contains(out, "X = 1"));
    CHECK(!contains(out, "X = 2"));
    CHECK(contains(out, "X = 3"));
  };
  CHECK(sandbox.run({"lfc", "--emit=lp", "top"}).err == "");
  CHECK(!sandbox.exists("spec.sig"));
  checkAnswers();
  for (const Words &step :
       {Words{"lfc", "spec"}, Words{"lfc", "top"}, Words{"lflink", "-O0", "top"}})
    sandbox.succeed(step);
  checkAnswers();
  sandbox.succeed({"lflink", "top"});
  checkAnswers();
}

TEST_CASE("the mixed example builds and runs with make") {
  const std::optional<std::string> make = findTool("make");
  if (!make)
    return;
  const Sandbox sandbox;
  std::filesystem::copy(sourcePath("examples/mixed"), sandbox.path());
  const Words command = {*make, "-s", "-j2", "TEYJUS=" + programPath("../libexec/lfc")};
  const auto makeTarget = [&](const char *target) {
    Words whole = command;
    whole.emplace_back(target);
    return sandbox.run(whole, "", {"MAKEFLAGS="});
  };
  const ProcessResult result = makeTarget("run");
  CHECK(result.err == "");
  CHECK(result.out == sandbox.read("expected.txt"));
  CHECK(makeTarget("--question").status == 0);
}

} // namespace lfc::test
