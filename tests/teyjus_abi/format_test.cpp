#include <doctest/doctest.h>
#include <filesystem>
#include <functional>

#include "os/files.h"
#include "tests/support/sandbox.h"
#include "tests/teyjus_abi/sample.h"
#include "teyjus_abi/disassembler.h"
#include "teyjus_abi/error.h"
#include "teyjus_abi/memory.h"
#include "teyjus_abi/pervasives.h"
#include "teyjus_abi/reader.h"
#include "teyjus_abi/unshared.h"
#include "teyjus_abi/writer.h"

namespace lfc::test {
namespace {

using namespace abi;
using namespace std::string_literals;

/// The message of the Error that `action` throws, or "".
std::string errorOf(const std::function<void()> &action) {
  try {
    action();
    return "";
  } catch (const Error &error) {
    return error.what();
  }
}

std::string errorInReading(std::string_view bytes) {
  return errorOf([&] { read(bytes, "m.lp"); });
}

/// `p :- p.` as a linked module, with `call` as the eight bytes of the call's label.
std::string loopBytes(const std::string &call) {
  return "\0\0\0\0\0\0\0\3"                             // version
         "\0\0\0\1m"                                    // name
         "\0\0\0\0\0\0\0\x18"                           // code size
         "\0\0\0\0\0\0"                                 // kinds
         "\0\1\1\3\0\2\0"                               // one skeleton: o
         "\0\1\0\1\3\0\0\0\0\0\1p\0\0\0\0\0\0"          // constants
         "\0\0\0\0\0\0\0\0"                             // strings, implications, switches
         "\0\1\0\0\0\0\0\1\0\1\0\0\0\0\0\0\0\0\0\0\x08" // import table: p at 8
         "\x8c\x73"s +                                  // fail; execute
         call;
}

TEST_CASE("a module is written as Teyjus lays it out") {
  Module module{.name = "m", .skeletons = {{TypeNode::kind(pervasive::kProposition)}}};
  module.imports = {{{{}, {{module.add(Constant{"p"}), 1}}}}};
  module.code = {Instruction(Opcode::fail), Instruction(Opcode::execute, 1)};
  CHECK(write(module) == loopBytes("\0\0\0\0\0\0\0\x08"s));
}

TEST_CASE("every instruction and table is read back as it was written") {
  for (const Format format : {Format::Linked, Format::Object}) {
    const Module module = sampleModule(format);
    CHECK((read(write(module), "sample") == module));
  }
}

TEST_CASE("symbols of mixed scopes keep their meaning") {
  Module module{.skeletons = {{TypeNode::variable(0)}}, .imports = {{}}};
  const ConstId hidden = module.add(Constant{.scope = Scope::Hidden});
  const ConstId global = module.add(Constant{"g"});
  module.code = {Instruction(Opcode::call_name, 0, global),
                 Instruction(Opcode::execute_name, hidden)};
  const Module back = read(write(module), "m.lp");
  CHECK(back.constant(back.code[0].operand(1)).name == "g");
  CHECK(back.constant(back.code[1].operand(0)).scope == Scope::Hidden);
}

TEST_CASE("reals keep their value, and operands never wrap") {
  for (const double value : {0.0, 1.0, -2.5, 1048576.25, 0x1p-100})
    CHECK(decodeReal(encodeReal(value)) == value);
  CHECK(errorOf([] { (void)Instruction(Opcode::allocate, 256); }) ==
        "an operand of allocate is 256, but the bytecode format holds at most 255");
}

TEST_CASE("a truncated file is an error that names the file and the place") {
  for (const Format format : {Format::Linked, Format::Object}) {
    const std::string bytes = write(sampleModule(format));
    for (size_t size = 0; size < bytes.size(); ++size)
      REQUIRE(errorInReading(bytes.substr(0, size))
                  .starts_with("'m.lp' is truncated: it ends at byte " + std::to_string(size)));
  }
}

TEST_CASE("a file with any one byte changed is refused, or is a module that can be written") {
  const std::string bytes = write(sampleModule(Format::Linked));
  for (size_t at = 0; at < bytes.size(); ++at) {
    std::string damaged = bytes;
    damaged[at] = static_cast<char>(~damaged[at]);
    if (const std::string error = errorInReading(damaged); error.empty())
      REQUIRE(write(read(damaged, "m.lp")) == damaged);
    else
      REQUIRE(error.starts_with("'m.lp' is "));
  }
}

TEST_CASE("damage is described") {
  const std::string good = loopBytes("\0\0\0\0\0\0\0\x08"s);
  CHECK(contains(errorInReading("module m.\n"), "is not bytecode"));
  CHECK(contains(errorInReading(good + "x"), "does not end where the header says"));
  CHECK(errorInReading(loopBytes("\0\0\0\0\0\0\0\x18"s)) ==
        "'m.lp' is damaged at byte 83, in the code: the label 24 is not a place in the code");
  CHECK(contains(errorInReading(loopBytes("\0\0\0\0\0\0\0\x10"s)), "middle of an instruction"));
  CHECK(errorOf([&] { read(good, "m.lpo", Format::Object); }) ==
        "'m.lpo' is a linked module, where an object is needed");
}

TEST_CASE("tjlink's call to a predicate without code fails") {
  const Module module = read(loopBytes(std::string(8, '\xff')), "m.lp");
  CHECK(module.code[module.code[1].operand(0)].opcode() == Opcode::fail);
}

TEST_CASE("the verifier names what is wrong, and the limit") {
  const auto replaceFirst = [](Opcode opcode, uint32_t a, uint32_t b = 0) {
    return [=](Module &m) { m.code[0] = Instruction(opcode, a, b); };
  };
  const std::pair<std::function<void(Module &)>, const char *> cases[] = {
      {replaceFirst(Opcode::branch, 999), "in instruction 0: there is no instruction 999"},
      {replaceFirst(Opcode::put_m_const, 1, 98), "there is no constant 98"},
      {replaceFirst(Opcode::put_type_const, 1, 9), "there is no kind 9"},
      {replaceFirst(Opcode::set_string, 1), "there is no string 1"},
      {replaceFirst(Opcode::push_import, 1), "there is no import table 1"},
      {replaceFirst(Opcode::cut, 0), "there is no slot 0"},
      {replaceFirst(Opcode::builtin, kBuiltinCount), "there is no builtin 38"},
      {replaceFirst(Opcode::switch_on_constant, 2), "expects 2 entries, and its table has 1"},
      {replaceFirst(Opcode::execute_link_only, 0), "belongs in an object"},
      {[](Module &m) { m.code.pop_back(); }, "control runs off the end after put_variable_te"},
      {[](Module &m) { m.imports.clear(); }, "needs import table 0"},
      {[](Module &m) { m.termSwitches[0].cons = 999; }, "there is no instruction 999"},
      {[](Module &m) { m.skeletons[1].pop_back(); }, "in type skeleton 1: it is not a whole type"},
      {[](Module &m) { m.kinds[0].arity = 1; }, "a type of 1 arguments is given 2"},
      {[](Module &m) { m.constants[1].skeleton = 2; }, "there is no type skeleton 2"},
      {[](Module &m) { m.constants[1].precedence = 256; }, "the precedence 256 is over 255"},
      {[](Module &m) { m.strings.resize(65536); },
       "there are 65536 strings, but the bytecode format holds at most 65535"},
      {[](Module &m) { m.constants.resize(65443); }, "there are 65537 constants"},
  };
  for (const auto &[damage, message] : cases) {
    Module module = sampleModule(Format::Linked);
    damage(module);
    const std::string error = errorOf([&] { write(module); });
    CHECK_MESSAGE(contains(error, message), error);
  }
}

TEST_CASE("the unshared routine is recognised where it starts, and only if it is whole") {
  Module module = sampleModule(Format::Linked);
  const auto start = static_cast<Label>(module.code.size());
  appendUnsharedTest(module);
  for (Label at = 0; at < module.code.size(); ++at)
    CHECK(isUnsharedTest(module, at) == (at == start));
  for (Label at = start; at < module.code.size(); ++at) {
    Module changed = module;
    changed.code[at] = Instruction(Opcode::halt);
    CHECK_FALSE(isUnsharedTest(changed, start));
  }
  module.code.pop_back();
  CHECK_FALSE(isUnsharedTest(module, start));
}

TEST_CASE("the listing shows names, values and types") {
  const Module module = sampleModule(Format::Object);
  const auto show = [&](Opcode opcode, uint32_t a, uint32_t b = 0, uint32_t c = 0) {
    return disassemble(module, Routines(module), Instruction(opcode, a, b, c));
  };
  const Real half = encodeReal(-0.5);
  CHECK(show(Opcode::get_m_structure, 1, 95, 2) == "get_m_structure A1, ++, #2");
  CHECK(show(Opcode::try_, 3, 12) == "try #3, L12");
  CHECK(show(Opcode::set_univ_tag, 4, 97) == "set_univ_tag Y4, <hidden 97>");
  CHECK(show(Opcode::put_integer, 1, -7) == "put_integer A1, -7");
  CHECK(show(Opcode::set_float, half.mantissa, half.exponent).starts_with("set_float -0.5"));
  CHECK(show(Opcode::set_string, 0) == R"(set_string "a\"\n\x00b")");
  CHECK(show(Opcode::switch_on_term, 0) == "switch_on_term L1, L2, L3, L4");
  CHECK(show(Opcode::builtin, builtinNumber(pervasive::kPrint)) == "builtin print");
  const std::string tables = disassemble(module, {.code = false});
  CHECK(contains(tables, "  1: (T0 -> T1) -> pair (list T0) int\n"));
  CHECK(contains(tables, "  95: ++, skeleton 1, 2 run-time types, infixr 140\n"));
  CHECK(contains(tables, "accumulated modules:\n  0: a\n    kind k is <local 8>\n"));
}

TEST_CASE("lfdis takes tjdis's flags") {
  const Sandbox box;
  box.write("m.lp", loopBytes("\0\0\0\0\0\0\0\x08"s));
  const std::string code = "module m: 2 instructions, 24 bytes in tjsim\n\n"
                           "          fail\n\n"
                           "p:\n"
                           "L1        execute                   L1\n";
  CHECK(box.run({"lfdis", "-i", "m.lp"}).out == code);
  CHECK(box.run({"lfdis", "m.lp"}).out.starts_with(code + "\ntype skeletons:\n  0: o\n"));
  CHECK(!contains(box.run({"lfdis", "--table", "m.lp"}).out, "execute"));
  CHECK(box.run({"lfdis", "-t", "-i", "m.lp"}).status == 1);
  box.write("m.lp", "");
  const ProcessResult empty = box.run({"lfdis", "m.lp"});
  CHECK(empty.status == 1);
  CHECK(empty.err == "lfdis: error: 'm.lp' is truncated: it ends at byte 0, in the header\n");
}

TEST_CASE("the advised memory leaves tjsim's unification stack its room") {
  const auto adviceFor = [](uint64_t codeKibibytes) {
    Module module{.name = "big"};
    const Instruction largest(Opcode::switch_on_term);
    module.code.assign(codeKibibytes * 1024 / largest.info().memorySize, largest);
    return tjsimMemoryAdvice(module);
  };
  CHECK(adviceFor(12 * 1024) == "");
  // A sixteenth of the memory, less twice the code, is the default's 32 MiB.
  CHECK(adviceFor(12'500).ends_with("tjsim -k 115536"));
  CHECK(adviceFor(16'000).ends_with("tjsim -k 129536"));
  CHECK(adviceFor(62 * 1024).ends_with("tjsim -k 271360"));
  CHECK(contains(adviceFor(63 * 1024), "too large for tjsim"));
}

TEST_CASE("tables count against tjsim's memory too") {
  Module module{.name = "wordy"};
  module.strings.emplace_back(7 << 20, 'x');
  CHECK(tjsimMemoryTakenBy(module) * kTjsimMemoryUnit > 16 << 20);
}

TEST_CASE("what tjcc and tjlink write is read, and written again byte for byte") {
  const auto tjcc = findPeer("tjcc");
  const auto tjlink = findPeer("tjlink");
  const auto inputs = findShared("tjcc/teyjus");
  if (!tjcc || !tjlink || !inputs)
    return;
  size_t compared = 0;
  for (const char *name : {"linker_tests/renaming_imp", "linker_tests/combine_def7",
                           "system_tests/assoc", "system_tests/typeinf", "system_tests/pcf_eval"}) {
    const Sandbox box;
    for (const auto &source : std::filesystem::directory_iterator(*inputs + "/" + name))
      box.write(source.path().filename().string(), os::readFile(source.path()));
    for (const std::string &tool : {*tjcc, *tjlink})
      for (const std::string &file : box.files())
        if (file.ends_with(".mod"))
          box.run({tool, file});
    for (const std::string &file : box.files()) {
      if (!contains(file, ".lp"))
        continue;
      CHECK_MESSAGE((write(read(box.read(file), file)) == box.read(file)), name, "/", file);
      ++compared;
    }
  }
  CHECK(compared >= 20);
}

} // namespace
} // namespace lfc::test
