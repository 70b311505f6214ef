// Runs queries on the machine in runtime/.
#include <set>

#include <llvm/Support/SaveAndRestore.h>

#include "driver/search/machines.h"

namespace lfc::driver {
namespace {

class EmbeddedEngine final : public Engine {
public:
  EmbeddedEngine(abi::Module module, uint64_t memoryLimit)
      : module_(std::move(module)), memoryLimit_(memoryLimit) {
    all().insert(this);
  }
  ~EmbeddedEngine() override { all().erase(this); }

  void solve(abi::ConstId entry, Demand demand, Watch &watch, Receiver receive) override {
    if (!machine_)
      startMachine();
    const llvm::SaveAndRestore<Watch *> watching(watch_, &watch);
    deliverSolutions(*machine_, entry, demand, watch, receive);
  }

private:
  static std::set<EmbeddedEngine *> &all() {
    static std::set<EmbeddedEngine *> engines;
    return engines;
  }

  /// Under `ulimit` there are addresses for one machine only, so idle engines give theirs up.
  void startMachine() {
    runtime::Options options = machineOptions(memoryLimit_);
    options.onProgress = [this](const runtime::Progress &progress) {
      reportProgress(*machine_, progress, *watch_);
    };
    if (runtime::Machine::wouldBeCapped(options))
      for (EmbeddedEngine *engine : all())
        if (engine->watch_ == nullptr)
          engine->machine_.reset();
    machine_ = std::make_unique<runtime::Machine>(module_, options);
  }

  abi::Module module_;
  uint64_t memoryLimit_;
  std::unique_ptr<runtime::Machine> machine_;
  Watch *watch_ = nullptr; // while a query runs
};

} // namespace

std::unique_ptr<Engine> makeEmbeddedEngine(const abi::Module &module, uint64_t memoryLimit) {
  return std::make_unique<EmbeddedEngine>(module, memoryLimit);
}

} // namespace lfc::driver
