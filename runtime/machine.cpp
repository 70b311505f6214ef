// Ties the parts together, and decides when to collect garbage.
#include "runtime/machine.h"

#include <charconv>
#include <cstdlib>
#include <unordered_map>

#include "runtime/builtins/builtins.h"
#include "runtime/engine/collector.h"
#include "runtime/engine/interpreter.h"
#include "runtime/engine/liveness.h"
#include "runtime/grow/grower.h"
#include "runtime/observe/blame.h"
#include "runtime/observe/observer.h"
#include "runtime/observe/repeats.h"
#include "runtime/text/printer.h"
#include "runtime/text/transfer.h"
#include "teyjus_abi/error.h"
#include "teyjus_abi/verifier.h"

namespace lfc::runtime {
namespace {

/// A prime, so that the samples of a loop do not all fall on one of its calls.
constexpr uint32_t kMostCallsBetweenPauses = 1021;

/// A solution must not leave a constraint that has become solvable.
constexpr Op kOnSolution[] = {{Code::settle},
                              {.code = Code::finish, .n = uint32_t(Outcome::Solution)}};
constexpr Op kOnExhaustion = {.code = Code::finish, .n = uint32_t(Outcome::Exhausted)};
constexpr Op kOnRequest = {Code::fail};

const abi::Module &verified(const abi::Module &module) {
  if (module.format != abi::Format::Linked)
    throw Error("the module has not been linked");
  try {
    abi::verify(module);
  } catch (const abi::Error &error) {
    throw Error(error.what());
  }
  return module;
}

/// The calls between forced collections, or 0 for none.
uint32_t forcedPeriod(const Options &options) {
  const char *const setting = std::getenv("LFC_COLLECT_EVERY");
  if (options.collectEvery != 0 || setting == nullptr || *setting == '\0')
    return options.collectEvery;
  const std::string_view text = setting;
  uint32_t period = 0;
  if (const auto [end, error] = std::from_chars(text.begin(), text.end(), period);
      error != std::errc() || end != text.end())
    throw Error("LFC_COLLECT_EVERY must be a number of calls");
  return period;
}

} // namespace

struct Machine::Parts final : Host {
  Parts(const abi::Module &module, Options chosen)
      : options(std::move(chosen)),
        state(module, attainableLimit(options.memoryLimit), isObserved()),
        builtins(state, options) {
    if (isObserved())
      observer.emplace(module, state, options.trace);
    if (options.supplier != nullptr)
      grower.emplace(state, builtins.streams(), *options.supplier, options.prober);
    reset();
  }

  bool isObserved() const { return options.profile || options.trace != nullptr; }
  uint64_t calls() const { return callsBefore + uint64_t(callsBetweenPauses - state.fuel); }
  size_t bytesInUse() const { return state.bytesInUse() + builtins.streams().bytesInUse(); }
  Progress progress() const {
    const uint64_t nodes = state.unifier.checkingWork() + state.reducer.substituter().visited();
    return {calls(), nodes - nodesBefore, bytesInUse(), collections};
  }

  /// Forgets the query, and gives back its memory.
  void reset() {
    state.heap.undoTo(state.heap.trailBegin());
    state.heap.dropFrom(state.staticEnd);
    state.unifier.dropDeferred();
    state.unifier.constraints().root() = Constraints::kNone;
    state.unifier.constraints().dropWatches();
    state.control.reset(state.context.topRecord(), state.context.topLevel(), kOnSolution,
                        &kOnExhaustion);
    state.answerVariables.clear();
    state.notes.clear();
    state.strings.sweep(std::vector<bool>(state.strings.count()));
    state.variableNumbers = {};
    builtins.streams().sweep({});
    resumeAt = &kOnExhaustion;
    planCollection();
  }

  /// Lets memory grow by twice what a collection looks at, so that collecting costs a fixed share.
  void planCollection() {
    const size_t live = bytesInUse();
    const size_t limit = state.heap.limit();
    const size_t work = live + state.program.code.size() * sizeof(Op);
    collectAt = std::min(live + std::max(options.collectionThreshold, 2 * work), limit / 16 * 15);
    state.pauseAt = state.heap.top() + Address((std::max(collectAt, live) - live) / sizeof(Cell));
    state.heap.shrinkTo(state.pauseAt);
    state.control.shrink();
  }

  /// What only "_" stands for, such as a proof that nobody asked to see, is garbage. But a variable
  /// that backtracking may unbind can still show in an answer, and must keep its name.
  void releaseAnonymous() {
    std::unordered_map<Address, Cell *> bound;
    for (size_t i = 0; i < state.answerVariables.size(); ++i)
      if (Cell &variable = state.answerVariables[i];
          names[i] == "_" && state.heap.deref(variable) != variable)
        bound[variable.address()] = &variable;
    if (const std::span<Choice> choices = state.control.choices(); choices.size() > 1)
      for (const TrailEntry *entry = choices[1].trailTop;
           !bound.empty() && entry < state.heap.trailTop(); ++entry)
        bound.erase(entry->address);
    for (const auto &[address, variable] : bound)
      *variable = Cell::integer(0);
  }

  void pause(const Op *op) override {
    const uint64_t earlier = std::exchange(callsBefore, calls());
    state.fuel = callsBetweenPauses;
    repeats.sample(op);
    if (state.interrupted)
      throw Interruption();
    const auto hasEnded = [&](uint32_t period) { return earlier / period != callsBefore / period; };
    if (state.heap.top() > state.pauseAt || bytesInUse() > collectAt ||
        (collectEvery != 0 && hasEnded(collectEvery)))
      collect(op);
    if (options.onProgress && hasEnded(options.callsBetweenReports))
      options.onProgress(progress());
  }

  void collect(const Op *call) {
    ++collections;
    releaseAnonymous();
    if (grower)
      grower->prepareCollection();
    clearDeadRegisters(state, call);
    builtins.streams().sweep(collectGarbage(state));
    // Any closer to the limit, the machine would do little but collect. The room for trying the
    // waiting equations again counts too, since each collection calls for that.
    if (bytesInUse() + state.unifier.constraints().takeCostOfRetrying() >
        state.heap.limit() / 8 * 7) {
      blame.accuse(call);
      exceedMemory(state.heap.limit());
    }
    planCollection();
  }

  Answer exportAnswer() {
    Answer answer;
    Exporter exporter(state, builtins.streams(), answer.graph);
    for (const Cell variable : state.answerVariables)
      exporter.reserveNumber(variable);
    try {
      // Backwards, so that new variables are numbered in the order in which they are printed.
      answer.values.resize(state.answerVariables.size());
      for (auto i = uint32_t(answer.values.size()); i-- > 0;)
        answer.values[i] =
            names[i] == "_" ? answer.graph.variable(i) : exporter.add(state.answerVariables[i]);
      for (const Equation &equation : state.unifier.constraints().newestFirst())
        answer.constraints.push_back({exporter.add(equation.left), exporter.add(equation.right)});
    } catch (const Interruption &) {
      throw Error("interrupted while normalising the answer");
    }
    return answer;
  }

  const Op *runBuiltin(const Op *op) override {
    if (Grower::owns(op))
      return grower->run(op);
    if ((op->n == abi::pervasive::kSolve || op->n == abi::pervasive::kNot) &&
        state.program.holds(op))
      blame.noteInterpreting(op, state.control.continuation);
    try {
      return builtins.run(op->n);
    } catch (const Error &) {
      blame.accuse(op);
      throw;
    }
  }

  const Op *useAssumed() override { return builtins.goals().useAssumed(); }
  void observe(uint32_t instruction) override { observer->observe(instruction); }

  Options options;
  State state;
  Builtins builtins;
  std::optional<Observer> observer;
  std::optional<Grower> grower;
  Blame blame;
  Repeats repeats;
  std::vector<std::string> repeating; // when the search was stopped

  std::vector<std::string> names; // of the query's variables
  const Op *resumeAt = nullptr;
  uint32_t collectEvery = forcedPeriod(options);
  int32_t callsBetweenPauses =
      int32_t(std::min({kMostCallsBetweenPauses, options.callsBetweenReports,
                        collectEvery != 0 ? collectEvery : UINT32_MAX}));
  uint64_t collections = 0; // in this query
  uint64_t nodesBefore = 0; // this query
  uint64_t callsBefore = 0; // the last pause
  size_t collectAt = 0;     // bytes in use
};

Machine::Machine(const abi::Module &module, Options options)
    : parts_(std::make_unique<Parts>(verified(module), std::move(options))) {}

Machine::~Machine() = default;

void Machine::ask(const Query &query) {
  State &state = parts_->state;
  if (parts_->observer)
    parts_->observer->beginQuery();
  parts_->reset();
  parts_->blame = {};
  parts_->names = query.variables;
  parts_->callsBefore = 0;
  parts_->collections = 0;
  parts_->nodesBefore += parts_->progress().nodes;
  parts_->repeats.clear();
  state.fuel = parts_->callsBetweenPauses;
  state.interrupted = false;

  Imported goal = importQuery(state, query, 0);
  state.answerVariables = std::move(goal.variables);
  state.control.registers[1] = goal.term;
  parts_->resumeAt = kSolveCode;
}

Outcome Machine::next() {
  try {
    const Outcome outcome =
        interpret(parts_->state, *parts_, std::exchange(parts_->resumeAt, &kOnExhaustion));
    if (outcome == Outcome::Solution)
      parts_->resumeAt = &kOnRequest;
    parts_->builtins.streams().flushAll();
    return outcome;
  } catch (const Interruption &) {
    parts_->repeating = parts_->repeats.clauses(parts_->state);
    return Outcome::Interrupted;
  } catch (MemoryError &error) {
    parts_->repeating = parts_->repeats.clauses(parts_->state);
    error.clause = parts_->blame.takeClause(parts_->state);
    parts_->reset();
    throw;
  } catch (Error &error) {
    error.clause = parts_->blame.takeClause(parts_->state);
    throw;
  }
}

Answer Machine::answer() {
  return withoutRaising(parts_->state, [&] { return parts_->exportAnswer(); });
}

std::string Machine::answerText() {
  return Printing{parts_->state.program.symbols, parts_->state.heap.limit()}.answer(answer(),
                                                                                    parts_->names);
}

void Machine::interrupt() noexcept { parts_->state.interrupted = true; }

Progress Machine::progress() const { return parts_->progress(); }

const std::vector<std::string> &Machine::repeatingClauses() const { return parts_->repeating; }

Growth &Machine::growth() { return parts_->grower.value(); }

bool Machine::isCapped() const {
  return parts_->state.heap.limit() < addressableLimit(parts_->options.memoryLimit);
}

bool Machine::wouldBeCapped(const Options &options) {
  return attainableLimit(options.memoryLimit) < addressableLimit(options.memoryLimit);
}

std::string Machine::profileText() const {
  return parts_->observer ? tablesOf(parts_->observer->profile(), parts_->state) : "";
}

std::string Machine::callgrindText(const std::vector<const Machine *> &machines) {
  std::vector<const Profile *> profiles;
  for (const Machine *machine : machines)
    if (std::optional<Observer> &observer = machine->parts_->observer)
      profiles.push_back(&observer->profile());
  return callgrindOf(profiles);
}

} // namespace lfc::runtime
