// Runs queries on the machine in runtime/.
#include <map>
#include <set>

#include <fmt/core.h>
#include <llvm/Support/SaveAndRestore.h>

#include "driver/search/engine.h"
#include "os/memory_cap.h"
#include "runtime/error.h"
#include "runtime/machine.h"

namespace lfc::driver {
namespace {

/// A parameter, which is a constant of a later universe, becomes a variable.
encode::Solution solutionOf(const runtime::Answer &answer, ir::TermPool &terms) {
  using Kind = runtime::TermGraph::Kind;
  const runtime::TermGraph &graph = answer.graph;
  encode::Solution solution;
  std::map<std::pair<uint32_t, uint32_t>, ir::VarId> parameters; // by number and level
  std::vector<const ir::Term *> converted;
  std::vector<const ir::Term *> children;

  const auto convert = [&](const runtime::TermGraph::Node &node) {
    switch (node.kind) {
    case Kind::Variable: return terms.variable(ir::VarId{node.value});
    case Kind::Bound: return terms.bound(node.value);
    case Kind::Lambda: return terms.lambda(node.value, children[0]);
    case Kind::Apply: return terms.apply(children[0], ir::Terms(children).drop_front());
    case Kind::Constant: break;
    default: throw runtime::Error("the machine's answer holds a term that LF does not have");
    }
    if (node.level == 0)
      return terms.constant(ir::ConstId{node.value});
    const auto unused = ir::VarId(UINT32_MAX - parameters.size());
    const auto [entry, isNew] = parameters.try_emplace({node.value, node.level}, unused);
    if (isNew)
      solution.parameters.push_back(unused);
    return terms.variable(entry->second);
  };
  for (runtime::NodeId id = 0; id < graph.size(); ++id) {
    children.clear();
    for (const runtime::NodeId child : graph.childrenOf(id))
      children.push_back(converted[child]);
    converted.push_back(convert(graph[id]));
  }

  solution.tuple = converted[answer.values[0]];
  for (const runtime::Answer::Equation &equation : answer.constraints)
    solution.constraints.emplace_back(converted[equation.left], converted[equation.right]);
  return solution;
}

class EmbeddedEngine final : public Engine {
public:
  EmbeddedEngine(abi::Module module, uint64_t memoryLimit)
      : module_(std::move(module)),
        memoryLimit_(memoryLimit ? memoryLimit : runtime::Options::kDefaultMemoryLimit) {
    all().insert(this);
  }
  ~EmbeddedEngine() override { all().erase(this); }

  void solve(abi::ConstId entry, Demand demand, Watch &watch, Receiver receive) override {
    if (!machine_)
      startMachine();
    const llvm::SaveAndRestore<Watch *> watching(watch_, &watch);
    runtime::Query query{.variables = {"Answer"}};
    const runtime::NodeId argument = query.graph.variable(0);
    query.term = query.graph.apply(query.graph.constant(entry), {&argument, 1});
    try {
      machine_->ask(query);
      deliverSolutions(demand, receive);
    } catch (const runtime::MemoryError &error) {
      throw runtime::MemoryError(
          fmt::format("{}{}", error.what(), machine_->isCapped() ? os::kBlameOnCap : ""));
    }
  }

private:
  void deliverSolutions(Demand demand, Receiver receive) {
    for (uint64_t found = 0; found != demand.limit; ++found) {
      if (machine_->next() != runtime::Outcome::Solution)
        return;
      ir::TermPool terms;
      if (!receive(solutionOf(machine_->answer(), terms)))
        return;
    }
  }

  static std::set<EmbeddedEngine *> &all() {
    static std::set<EmbeddedEngine *> engines;
    return engines;
  }

  /// Under `ulimit` there are addresses for one machine only, so idle engines give theirs up.
  void startMachine() {
    const runtime::Options options{
        .memoryLimit = memoryLimit_,
        .onProgress = [this](const runtime::Progress &progress) { report(progress); }};
    if (runtime::Machine::wouldBeCapped(options))
      for (EmbeddedEngine *engine : all())
        if (engine->watch_ == nullptr)
          engine->machine_.reset();
    machine_ = std::make_unique<runtime::Machine>(module_, options);
  }

  void report(const runtime::Progress &progress) {
    if (watch_->wasInterrupted())
      machine_->interrupt();
    watch_->tick(fmt::format(", {} million calls, {} MB", progress.calls / 1'000'000,
                             progress.bytesInUse >> 20));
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
