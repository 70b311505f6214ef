// Tracing and profiling. Only a program that is loaded for them has the operations that call this.
#pragma once

#include <array>
#include <cstdio>

#include "runtime/engine/state.h"

namespace lfc::runtime {

class Observer {
public:
  /// Logs to `trace` unless that is null.
  Observer(const abi::Module &module, const State &state, std::FILE *trace);

  /// The instruction is about to run.
  void observe(uint32_t instruction);

  std::string profile() const;

private:
  /// The code from one entry point on.
  struct Routine {
    std::string name;
    uint32_t entry = 0;
    uint64_t calls = 0;
    uint64_t instructions = 0;
    uint64_t choicePoints = 0;
    uint64_t checkingWork = 0;
  };

  void claim(uint32_t entry, std::string name);
  std::vector<uint32_t> successorsOf(uint32_t instruction) const;

  abi::Module module_;
  const State &state_;
  std::FILE *trace_;
  std::vector<Routine> routines_;   // the first stands for the query
  std::vector<uint32_t> routineOf_; // by instruction
  std::array<uint64_t, abi::kOpcodes.size()> opcodeCounts_{};
  uint32_t lastRoutine_ = 0;
  uint64_t lastCheckingWork_ = 0;
};

} // namespace lfc::runtime
