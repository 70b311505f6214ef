// Asks lambda Prolog goals of a linked module.
//
//   Simulator simulator(module, {}, files, diagnostics);
//   if (simulator.ask("plus X Y (s z) _."))
//     while (simulator.machine().next() == runtime::Outcome::Solution)
//       use(simulator.machine().answerText());
//
// The code of a whole program counts on having all clauses. So a goal that may assume one runs on a
// second machine, whose code is compiled from the clauses that the module carries, as objects.
#pragma once

#include <memory>

#include "driver/bytecode.h"
#include "frontend/source/diagnostics.h"
#include "runtime/machine.h"

namespace lfc::driver {

class Simulator {
public:
  /// Errors in goals, and in the terms that a program reads, go to the diagnostics. Throws
  /// std::runtime_error, which names the file, if the machine cannot take the code.
  Simulator(BytecodeFile file, runtime::Options options, source::Files &files,
            source::Diagnostics &diagnostics);
  ~Simulator();

  /// Poses the goal in `text`, which ends in a period, and returns the names of its variables; or
  /// nothing after an error. Throws runtime::Error.
  std::optional<std::vector<std::string>> ask(std::string_view text);

  /// The one that has the latest goal.
  runtime::Machine &machine();

  // The counts of all goals so far. Both need Options::profile.
  std::string profileText() const;
  std::string callgrindText() const;

private:
  struct Loaded;

  std::unique_ptr<Loaded> load(const abi::Module &module);
  void loadOpenCode();

  std::string fileName_;
  std::vector<abi::Archive> archives_;
  bool readsGoals_ = false;
  runtime::Options options_;
  source::Files &files_;
  source::Diagnostics &diagnostics_;
  std::unique_ptr<Loaded> own_;  // null if it has had to make room
  std::unique_ptr<Loaded> open_; // null until it is needed
  Loaded *current_ = nullptr;
};

} // namespace lfc::driver
