// Keeps track of the chain of calls in which the machine is, from the instructions that it runs.
//
// The machine's own stacks have forgotten last calls. So each frame and each choice point has a
// shadow here, with the chain to which a return or a retry goes back.
#pragma once

#include <optional>

#include "runtime/engine/state.h"
#include "runtime/observe/call_tree.h"
#include "teyjus_abi/routines.h"

namespace lfc::runtime {

inline bool makesChoice(abi::Opcode opcode) {
  using enum abi::Opcode;
  return opcode == try_me_else || opcode == try_ || opcode == try_else;
}

class CallFollower {
public:
  CallFollower(const abi::Module &module, const abi::Routines &routines, const State &state,
               CallTree &tree)
      : module_(module), routines_(routines), state_(state), tree_(tree) {}

  /// `at` is about to run, and `last` has run before it in this query.
  void arrive(abi::Label at, std::optional<abi::Label> last);

  CallTree::Chain chain() const { return chain_; }

private:
  using Shadows = std::vector<CallTree::Chain>;

  CallTree::Chain chainAt(abi::Label at, std::optional<abi::Label> last);
  CallTree::Chain calledByInterpreter(uint32_t routine);
  size_t depthOf(const Frame *frame) const { return frame - state_.control.frames().data(); }
  static CallTree::Chain &shadowAt(Shadows &shadows, size_t depth);

  const abi::Module &module_;
  const abi::Routines &routines_;
  const State &state_;
  CallTree &tree_;
  CallTree::Chain chain_ = CallTree::kRoot;
  Shadows frames_;
  Shadows choices_;
};

} // namespace lfc::runtime
