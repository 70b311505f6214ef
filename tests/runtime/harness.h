// Runs queries, given as text, on a machine in this process.
#pragma once

#include <string>

#include "driver/simulator.h"

namespace lfc::test {

inline constexpr size_t kMebibyte = 1 << 20;

/// The bytes of programs/sample.mod, compiled and linked.
const std::string &sampleBytes();
const abi::Module &sampleModule();

/// programs/NAME.mod from each compiler: lfc's object, lfc's whole program, and tjcc if it is
/// there.
std::vector<std::pair<std::string, abi::Module>> buildsOf(const std::string &name);

/// What the profile of one query counts.
struct Work {
  uint64_t choicePoints = 0;
  uint64_t steps = 0; // instructions, and all else
};

class Harness {
public:
  explicit Harness(const abi::Module &module, runtime::Options options = {});

  void ask(const std::string &goal);

  /// All the answers on one line, such as `X = a, Y = b | X = b, <F a, b>`. One without bindings is
  /// `yes`, none is `no`, and an error is `error: ` and its message.
  std::string answers(const std::string &goal);

  runtime::Machine &machine() { return simulator_.machine(); }

private:
  source::Files files_;
  source::Diagnostics diagnostics_{files_, source::Diagnostics::Style::Tjcc};
  driver::Simulator simulator_;
};

/// Requires: the goal has just these answers.
Work workOf(const abi::Module &module, const std::string &goal, const std::string &answers = "yes");

} // namespace lfc::test
