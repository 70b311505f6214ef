// Tells in which clause an error arose.
#pragma once

#include <string>

#include "runtime/engine/state.h"

namespace lfc::runtime {

class Blame {
public:
  /// A clause hands a goal that is a term to `solve` or `not`.
  void noteInterpreting(const Op *call, const Op *continuation) {
    interpreting_ = {call, continuation};
  }
  /// An error is about to be thrown from this call.
  void accuse(const Op *call) { culprit_ = call; }

  /// For the error that is being thrown, as Program::clauseOf gives it; empty if it is not known.
  std::string takeClause(const State &state);

private:
  const Op *culprit_ = nullptr;
  struct {
    const Op *call = nullptr;
    const Op *continuation = nullptr;
  } interpreting_; // the latest
};

} // namespace lfc::runtime
