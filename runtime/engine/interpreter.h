// The loop that runs operations.
#pragma once

#include "runtime/engine/state.h"
#include "runtime/machine.h"

namespace lfc::runtime {

/// What the interpreter leaves to others. Those that return code return where to go on.
class Host {
public:
  virtual ~Host() = default;

  /// At the call `op`, when `State::fuel` or `State::pauseAt` says so. The heap may move.
  virtual void pause(const Op *op) = 0;
  virtual const Op *runBuiltin(const Op *op) = 0;
  virtual const Op *useAssumed() = 0;
  virtual void observe(uint32_t instruction) = 0;
};

/// Runs from `start` until a `finish` operation.
Outcome interpret(State &state, Host &host, const Op *start);

} // namespace lfc::runtime
