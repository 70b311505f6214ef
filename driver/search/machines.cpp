#include "driver/search/machines.h"

#include <map>

#include <fmt/format.h>

#include "os/memory_cap.h"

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

/// Lines that follow a message.
std::string repeatsOf(const runtime::Machine &machine) {
  constexpr size_t kMostShown = 10;
  const llvm::ArrayRef<std::string> rules = machine.repeatingClauses();
  std::string text = rules.empty() ? "" : "\n  these rules repeat:";
  for (const std::string &rule : rules.take_front(kMostShown))
    text += "\n    " + rule;
  return text;
}

} // namespace

runtime::Options machineOptions(uint64_t memoryLimit) {
  return {.memoryLimit = memoryLimit ? memoryLimit : runtime::Options::kDefaultMemoryLimit};
}

void reportProgress(runtime::Machine &machine, const runtime::Progress &progress, Watch &watch) {
  if (watch.wasInterrupted())
    machine.interrupt();
  else if (watch.isDue())
    watch.tick(fmt::format(", {} million calls, {} MB", progress.calls / 1'000'000,
                           progress.bytesInUse >> 20));
}

runtime::Outcome deliverSolutions(runtime::Machine &machine, abi::ConstId entry, Demand demand,
                                  const Watch &watch, Engine::Receiver receive) {
  runtime::Query query{.variables = {"Answer"}};
  const runtime::NodeId argument = query.graph.variable(0);
  query.term = query.graph.apply(query.graph.constant(entry), {&argument, 1});
  runtime::Outcome outcome = runtime::Outcome::Solution;
  try {
    machine.ask(query);
    for (uint64_t found = 0; found != demand.limit; ++found) {
      if ((outcome = machine.next()) != runtime::Outcome::Solution)
        break;
      if (ir::TermPool terms;
          found >= demand.skipped && !receive(solutionOf(machine.answer(), terms)))
        break;
    }
  } catch (const runtime::MemoryError &error) {
    throw runtime::MemoryError(fmt::format(
        "{}{}{}", error.what(), machine.isCapped() ? os::kBlameOnCap : "", repeatsOf(machine)));
  }
  if (outcome == runtime::Outcome::Interrupted && watch.wasInterrupted())
    throw Interrupted(repeatsOf(machine));
  return outcome;
}

} // namespace lfc::driver
