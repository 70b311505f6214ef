// The `.wam` text: what was stored keeps opening, and what is wrong with an edit is said in place.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "codegen/signature.h"
#include "ir/wam/text.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

/// `line:column: message`, or nothing if the text is accepted.
std::string faultOf(const std::string &text) {
  try {
    ir::wam::parse(text, "m.wam", codegen::prelude());
  } catch (const ir::LimitError &error) {
    return fmt::format("{}:{}: {}", error.origin.line, error.origin.column, error.what());
  }
  return "";
}

const std::string kHeader =
    "wam 1\nmodule \"m\" whole\nconstant @p global : $int -> $o\n"
    "constant @none global : $int -> $o\neigenvariable @none\nprocedure @p 1 direct\n";

} // namespace

TEST_CASE("a stored file of version 1 compiles and runs") {
  const Sandbox box;
  REQUIRE(box.run({"lfc", sourcePath("tests/ir/version1.wam")}).status == 0);
  const ProcessResult result = box.run({"lfsim", "-b", "-s", "main R.", "version1"});
  CHECK(result.err == "");
  CHECK(contains(result.out, "R = \"two words\" :: \"1.500000\" :: \"3\" :: nil"));
}

TEST_CASE("text and bytecode survive the round trip") {
  for (const std::string name : {"lambda", "sort", "workloads/normalize"}) {
    INFO(name);
    const Sandbox box;
    const std::string source = sourcePath("examples/" + name + ".elf");
    REQUIRE(box.run({"lfc", "--strip", source, "-o", "m.lp"}).status == 0);
    const std::string direct = box.read("m.lp");
    REQUIRE(box.run({"lfc", source, "--emit=ir", "-o", "m.wam"}).status == 0);
    REQUIRE(box.run({"lfc", "--strip", "m.wam"}).status == 0);
    CHECK((box.read("m.lp") == direct));

    const std::string text = box.read("m.wam");
    CHECK((ir::wam::print(ir::wam::parse(text, "m.wam", codegen::prelude())) == text));
  }
}

TEST_CASE("a faulty edit is refused at its place") {
  const std::pair<const char *, const char *> cases[] = {
      {"clause 0\nenter +x\nproceed\n", ""},
      {"clause 0\nenter +x\njump\n", "9:1: expected an instruction"},
      {"clause 0\nenter +x\nunify x x9\nproceed\n", "9:9: register 'x9' is not defined"},
      {"clause 0\nenter +x\nexecute @q x\n", "9:9: expected a declared name"},
      {"clause 0\nenter +x\nexecute @p x x\n", "9:1: in 'execute': the number of arguments"},
      {"clause 0\nenter +x\ncall @print x x\nproceed\n", "9:1: in 'call': the number of arguments"},
      {"clause 0\nenter +x\nexecute @none\n", "9:1: in 'execute': the number of arguments"},
      {"clause 0\nenter +x\nexecute @none x\n", ""},
      {"clause 0\nenter +x\nexecute @std_in\n", "9:1: in 'execute': it calls what is no predicate"},
      {"clause 0\n\nenter +x +x1\nproceed\n", "9:1: in 'enter': the number of arguments"},
      {"clause 0\nenter +x\nassume\nprocedure @none 2\nend\nend_assume\nproceed\n",
       "10:1: 'none' has another number"},
      {"clause 0\nenter +x\nunify x 1\n", "9:1: in 'unify': a clause has one"},
      {"clause 0\nenter +x\nforall +h\nproceed\n", "10:1: in 'proceed': a scope"},
      {"clause 0\nenter +x\nput_lambda +h 1 #256\nproceed\n", "9:1: in 'put_lambda': an index"},
      {"choice 0 switch 1 flexible 1\nchoice 1 try 0\n", "8:1: 'p' tries a clause"},
      {"choice 0 switch 1 flexible 0\n", "7:1: 'p' has a switch"},
      {"end\nprocedure @p 1\n", "8:1: 'p' has two procedures"},
  };
  for (const auto &[body, fault] : cases) {
    const std::string found = faultOf(kHeader + body + "end\n");
    INFO(found);
    CHECK(found.starts_with(fault));
    CHECK(found.empty() == std::string_view(fault).empty());
  }
  const std::string exporting = kHeader.substr(0, kHeader.find("procedure")) + "export @p @none\n";
  CHECK(faultOf(exporting).starts_with("6:1: 'none' is exported and has no procedure"));
  CHECK(faultOf("wam 2\n").starts_with("1:5: expected version 1"));
}

} // namespace lfc::test
