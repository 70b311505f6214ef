// The predicates that are built into the machine.
#pragma once

#include "runtime/builtins/arithmetic.h"
#include "runtime/builtins/goals.h"
#include "runtime/builtins/streams.h"
#include "runtime/machine.h"

namespace lfc::runtime {

class Builtins {
public:
  Builtins(State &state, const Options &options);

  /// Runs one on the registers, as a last call, and returns the code to go on with.
  const Op *run(Symbol builtin);

  Goals &goals() { return goals_; }
  Streams &streams() { return streams_; }
  const Streams &streams() const { return streams_; }

private:
  bool holds(Symbol builtin);
  bool holdsOnStreams(Symbol builtin);
  std::string read(Cell stream, size_t count, bool oneLine);
  std::string linesOfTerm(Cell stream);
  bool readInto(uint32_t number, const std::string &text);
  int32_t runCommand(const std::string &command);

  // By the number of an argument, from 1.
  Cell argument(uint32_t number) const;
  const std::string &text(uint32_t number) const { return evaluator_.textOf(argument(number)); }
  std::string printed(uint32_t number);
  bool answer(uint32_t number, Cell value);
  bool answer(uint32_t number, std::string value);

  State &state_;
  TermReader *reader_;
  Goals goals_;
  Evaluator evaluator_;
  Streams streams_;
};

} // namespace lfc::runtime
