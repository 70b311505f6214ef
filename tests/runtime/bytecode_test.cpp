// Code that is written by hand: what compilers seldom emit, and what none should.
#include <csignal>
#include <doctest/doctest.h>
#include <random>

#include "tests/runtime/harness.h"
#include "tests/support/sandbox.h"
#include "teyjus_abi/pervasives.h"
#include "teyjus_abi/writer.h"

namespace lfc::test {
namespace {

using enum abi::Opcode;
using I = abi::Instruction;

constexpr abi::ConstId kPredicate = abi::kPervasiveConstantCount;

/// A module in which `code` defines `p : A -> B -> o`.
abi::Module moduleOf(std::vector<I> code) {
  using abi::TypeNode;
  abi::Module module;
  module.skeletons = {{TypeNode::arrow(), TypeNode::variable(0), TypeNode::arrow(),
                       TypeNode::variable(1), TypeNode::kind(abi::pervasive::kProposition)}};
  module.add(abi::Constant{.name = "p", .typeEnvSize = 2});
  module.imports = {{.predicates = {.entries = {{kPredicate, 0}}}}};
  module.code = std::move(code);
  return module;
}

} // namespace

TEST_CASE("switch_on_bvar picks a binder, counted from the outside") {
  abi::Module module =
      moduleOf({I(switch_on_term, 0), I(switch_on_bvar, 2, 0), I(get_integer, 2, 10), I(proceed),
                I(get_integer, 2, 20), I(proceed), I(fail)});
  module.termSwitches = {{6, 6, 6, 1}};
  module.indexSwitches = {{{0, 2}, {1, 4}}};
  Harness harness(module);
  CHECK(harness.answers(R"(p (x\ y\ x) (N : int))") == "N = 10");
  CHECK(harness.answers(R"(p ((w\ w) (x\ y\ y)) (N : int))") == "N = 20");
  CHECK(harness.answers(R"(p (x\ y\ w\ w) (N : int))") == "no");
}

TEST_CASE("a choice may come right after allocate, and be left by a jump") {
  Harness harness(moduleOf(
      {I(allocate, 1), I(get_variable_p, 1, 2), I(try_else, 1, 5, 3), I(get_integer, 1, 1),
       I(branch, 5), I(retry_else, 1, 8, 6), I(get_integer, 1, 2), I(branch, 10), I(trust_me, 1),
       I(get_integer, 1, 3), I(pattern_unify_p, 1, 1), I(deallocate), I(proceed)}));
  CHECK(harness.answers("p (X : int) (Y : int)") == "X = 2, Y = 2 | X = 3, Y = 3");
}

TEST_CASE("set_value overwrites a cell that is being read") {
  Harness harness(
      moduleOf({I(put_list, 5), I(set_variable_t, 6), I(set_nil), I(pattern_unify_t, 1, 6),
                I(get_list, 5), I(set_value_t, 2), I(proceed)}));
  CHECK(harness.answers("(p X [Y, 1] ; X = nil), Y = 2") ==
        "X = 2 :: 1 :: nil, Y = 2 | X = nil, Y = 2");
}

TEST_CASE("set_lambda, set_void, unify_void and deref") {
  Harness harness(moduleOf({I(get_list, 1), I(unify_void, 1), I(unify_nil), I(put_index, 5, 1),
                            I(put_list, 6), I(set_lambda, 5, 1), I(set_void, 1), I(deref, 2),
                            I(pattern_unify_t, 2, 6), I(finish_unify), I(proceed)}));
  CHECK(harness.answers("p X Y") == R"(X = _T2 :: nil, Y = (W1\ W1) :: _T1)");
}

TEST_CASE("the collector keeps a register that code holds across a call, and no other") {
  // For each element of its first argument, the loop at 10 adds 2 kB to a list that starts in 8.
  abi::Module module = moduleOf({I(allocate, 0),          I(put_list, 9),
                                 I(set_variable_t, 5),    I(set_nil),
                                 I(put_variable_t, 8, 6), I(call, 0, 10),
                                 I(get_integer, 5, 1),    I(pattern_unify_t, 2, 9),
                                 I(deallocate),           I(proceed),
                                 I(switch_on_term, 0),    I(get_list, 1),
                                 I(unify_void, 1),        I(unify_variable_t, 1),
                                 I(get_list, 6),          I(unify_variable_t, 3),
                                 I(unify_variable_t, 6),  I(get_m_structure, 3, kPredicate, 255),
                                 I(set_void, 255),        I(execute, 10)});
  module.termSwitches = {{9, 9, 11, 9}};
  std::string list;
  for (int i = 0; i < 1000; ++i)
    list += "0, ";
  CHECK(Harness(module, {.memoryLimit = 1 << 20}).answers("p [" + list + "0] X") == "X = 1 :: nil");
}

TEST_CASE("code that would write outside a term is refused") {
  const auto load = [](std::vector<I> code) { runtime::Machine(moduleOf(std::move(code))).next(); };
  CHECK_THROWS_WITH(load({I(put_list, 1), I(set_void, 2), I(set_nil), I(proceed)}),
                    "instruction 2 (set_nil) is outside the arguments of any term");
  CHECK_THROWS_AS(load({I(put_list, 1), I(set_nil), I(branch, 1)}), runtime::Error);
  CHECK_THROWS_AS(load({I(set_type_value_t, 1), I(proceed)}), runtime::Error);
  CHECK_THROWS_AS(load({I(branch, 7)}), runtime::Error);
}

TEST_CASE("code that pops what is not there gets an error or an answer") {
  CHECK(contains(Harness(moduleOf({I(pop_impl_point), I(proceed)})).answers("p 1 2"), "damaged"));
  CHECK(Harness(moduleOf({I(deallocate), I(deallocate), I(trust_me, 9), I(cut, 200), I(proceed)}))
            .answers("p 1 2") == "yes");
}

TEST_CASE("damage that passes the verifier does not crash the machine") {
  const Sandbox box;
  std::mt19937 random(1);
  int noticed = 0;
  for (int round = 0; round < 30; ++round) {
    abi::Module module = sampleModule();
    for (int fault = 0; fault < 12; ++fault) {
      I &instruction = module.code[random() % module.code.size()];
      const abi::OpcodeInfo &info = instruction.info();
      if (info.operandCount > 0 && info.operands[0] <= abi::Operand::Slot)
        instruction.setOperand(0, 1 + random() % 6);
    }
    box.write("sample.lp", abi::write(module));
    // Damaged code may well loop, which is why it gets a process and a deadline.
    const ProcessResult result = os::runProcess(
        {.arguments = {programPath("lfsim"), "--memory=1", "-b", "-e", "1", "-s",
                       R"(append X Y [a], copy (lam x\ f x a) M, imported N, churn 9 a, !.)",
                       box.path("sample")},
         .timeoutSeconds = 1});
    INFO("round ", round, ": ", result.err);
    CHECK((result.signal == SIGKILL || result.status == 0 || result.err.starts_with("lfsim: ")));
    noticed += result.status == 1 ? 1 : 0;
  }
  CHECK(noticed > 0);
}

} // namespace lfc::test
