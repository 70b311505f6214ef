// Asks lambda Prolog goals of a linked module.
//
//   Simulator simulator(module, {}, files, diagnostics);
//   if (simulator.ask("plus X Y (s z) _."))
//     while (simulator.machine().next() == runtime::Outcome::Solution)
//       use(simulator.machine().answerText());
#pragma once

#include "driver/search/query_reader.h"
#include "teyjus_abi/module.h"

namespace lfc::driver {

class Simulator {
public:
  /// Errors in goals, and in the terms that a program reads, go to the diagnostics. Throws
  /// runtime::Error if the machine cannot take the code.
  Simulator(const abi::Module &module, runtime::Options options, source::Files &files,
            source::Diagnostics &diagnostics);

  /// Poses the goal in `text`, which ends in a period, and returns the names of its variables; or
  /// nothing after an error. Throws runtime::Error.
  std::optional<std::vector<std::string>> ask(std::string_view text);

  /// The one that has the latest goal.
  runtime::Machine &machine() { return machine_; }

private:
  QueryReader reader_;
  runtime::Machine machine_;
};

} // namespace lfc::driver
