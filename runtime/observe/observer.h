// Tracing and profiling. Only a program that is loaded for them has the operations that call this.
#pragma once

#include <cstdio>

#include "runtime/observe/call_follower.h"
#include "runtime/observe/profile.h"

namespace lfc::runtime {

class Observer {
public:
  /// Logs to `trace` unless that is null.
  Observer(const abi::Module &module, const State &state, std::FILE *trace)
      : state_(state), trace_(trace), profile_(module),
        follower_(profile_.module, profile_.routines, state, profile_.calls) {}

  void beginQuery();

  /// The instruction is about to run.
  void observe(abi::Label at);

  const Profile &profile();

private:
  void chargeChecking();
  void log(abi::Label at) const;

  const State &state_;
  std::FILE *trace_;
  Profile profile_;
  CallFollower follower_;
  std::optional<abi::Label> last_; // in this query
  uint64_t checkingWork_ = 0;      // that has been charged
};

} // namespace lfc::runtime
