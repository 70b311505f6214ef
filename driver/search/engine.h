// A machine that holds a compiled encode::Interrogation, and solves its entries.
#pragma once

#include <memory>
#include <stdexcept>

#include <llvm/ADT/STLFunctionalExtras.h>

#include "driver/listener.h"
#include "frontend/encode/answers.h"
#include "teyjus_abi/module.h"

namespace lfc::driver {

/// How many solutions to seek. No work is done for one beyond them.
struct Demand {
  std::optional<uint64_t> limit;
  bool isOnRequest = false; // each is sought only once the one before has been received
  uint64_t skipped = 0;     // so many of the first are counted, and not handed on
};

/// The watch has been.
class Interrupted : public std::runtime_error {
public:
  explicit Interrupted(const std::string &details = "")
      : std::runtime_error("the search was interrupted" + details) {}
};

class Engine {
public:
  /// Gets a solution, whose constants have their run-time numbers. Says whether to go on.
  using Receiver = llvm::function_ref<bool(const encode::Solution &)>;

  virtual ~Engine() = default;

  /// Calls the predicate with the run-time number `entry`. Returns early if the watch is
  /// interrupted, and throws std::runtime_error if the search cannot go on.
  virtual void solve(abi::ConstId entry, Demand demand, Watch &watch, Receiver receive) = 0;
};

/// The name that an engine's module must have.
inline constexpr std::string_view kEngineModule = "spec";

// `memoryLimit` is in bytes, or 0 for the machine's default. Both throw std::runtime_error.
std::unique_ptr<Engine> makeEmbeddedEngine(const abi::Module &module, uint64_t memoryLimit);
std::unique_ptr<Engine> makeTjsimEngine(const abi::Module &module, uint64_t memoryLimit);

} // namespace lfc::driver
