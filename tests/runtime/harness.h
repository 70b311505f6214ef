// Runs queries, given as text, on a machine in this process.
#pragma once

#include <string>

#include "runtime/machine.h"
#include "teyjus_abi/module.h"
#include "tools/lfsim/query_reader.h"

namespace lfc::test {

/// The bytes of programs/sample.mod, compiled and linked.
const std::string &sampleBytes();
const abi::Module &sampleModule();

class Harness {
public:
  explicit Harness(const abi::Module &module, runtime::Options options = {});

  void ask(const std::string &goal);

  /// All the answers on one line, such as `X = a, Y = b | X = b, <F a, b>`. One without bindings is
  /// `yes`, none is `no`, and an error is `error: ` and its message.
  std::string answers(const std::string &goal);

  runtime::Machine &machine() { return machine_; }

private:
  tools::QueryReader reader_;
  runtime::Machine machine_;
};

} // namespace lfc::test
