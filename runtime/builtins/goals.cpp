#include "runtime/builtins/goals.h"

#include <fmt/format.h>

#include "runtime/machine.h"

namespace lfc::runtime {
namespace {

using namespace abi::pervasive;

constexpr Op::Labels kOnward{.jump = 1};
constexpr Op kAfterConjunct[] = {{.code = Code::load, .y = 1, .a = 1},
                                 {.code = Code::putLevel, .y = 2},
                                 {Code::deallocate},
                                 kSolveCode[0]};
constexpr Op kSecondDisjunct[] = {{.code = Code::trust, .y = 1, .to = kOnward}, kSolveCode[0]};
constexpr Op kAfterPi[] = {{Code::leaveUniverse}, {Code::deallocate}, {Code::proceed}};
constexpr Op kAfterAssumption[] = {
    {.code = Code::retract, .n = 1}, {Code::deallocate}, {Code::proceed}};
constexpr Op kRefutedHolds[] = {{.code = Code::cut, .y = 1}, {Code::fail}};
constexpr Op kRefutedFails[] = {{.code = Code::trust, .to = kOnward}, {Code::proceed}};
constexpr Op kStopCode = {.code = Code::finish, .n = uint32_t(Outcome::Stopped)};
constexpr Op kHaltCode = {.code = Code::finish, .n = uint32_t(Outcome::Halted)};

constexpr uint32_t kMostRegisters = abi::kMaxByteOperand;

/// The connective that heads a goal or clause, if it has its two operands, or its type and body.
std::optional<Symbol> connectiveOf(const Spine &spine) {
  return spine.arguments.size() == 2 ? std::optional(spine.head.symbol()) : std::nullopt;
}

} // namespace

Goals::Goals(State &state) : state_(state), heap_(state.heap), control_(state.control) {
  for (uint32_t number = 0; number < abi::kBuiltinCount; ++number)
    builtinCalls_.push_back({.code = Code::builtin, .n = abi::builtinConstant(number)});
}

const Op *Goals::solve(Cell goal) {
  const Spine spine = spineOf(goal, "goal");
  const std::span<Cell> parts = spine.arguments;
  switch (connectiveOf(spine).value_or(kNil)) {
  case kAnd:
  case kAmpersand:
    pushReturn(kAfterConjunct, 2);
    control_.slot(1) = parts[1];
    control_.slot(2) = control_.cellFor(control_.cutTo);
    return solveNext(parts[0]);
  case kOr:
    control_.registers[1] = parts[1];
    control_.pushChoice(kSecondDisjunct, 1);
    control_.cutTo = control_.choice;
    return solveNext(parts[0]);
  case kSigma: return solveNext(heap_.apply(parts[1], {{heap_.newVariable(control_.universe)}}));
  case kPi:
    pushReturn(kAfterPi, 0);
    return solveNext(
        heap_.apply(parts[1], {{Cell::constant(kEigenvariable, ++control_.universe)}}));
  case kImplies: assume(parts[0]); return solveNext(parts[1]);
  case kIf: assume(parts[1]); return solveNext(parts[0]);
  default: return call(spine);
  }
}

const Op *Goals::call(const Spine &goal) {
  const Symbol symbol = goal.head.symbol();
  switch (symbol) {
  case kCut: control_.cut(control_.cutTo); return control_.proceed();
  case kTrue: return control_.proceed();
  case kStop: return &kStopCode;
  case kHalt: return &kHaltCode;
  default: break;
  }
  spread(goal, &control_.registers[1]);
  if (abi::isBuiltin(symbol))
    return &builtinCalls_[abi::builtinNumber(symbol)];
  return state_.enter(state_.context.find(goal.head));
}

const Op *Goals::refute(Cell goal) {
  const Cell before = control_.cellFor(control_.choice);
  control_.pushChoice(kRefutedFails, 0);
  control_.cutTo = control_.choice;
  pushReturn(kRefutedHolds, 1);
  control_.slot(1) = before;
  return solveNext(goal);
}

const Op *Goals::solveNext(Cell goal) {
  control_.registers[1] = goal;
  return kSolveCode;
}

void Goals::pushReturn(const Op *code, uint32_t slots) {
  control_.pushFrame(slots);
  control_.continuation = code;
}

void Goals::assume(Cell definition) {
  const std::vector<Clause> clauses = clausesOf(definition);
  for (auto position = uint32_t(clauses.size()); position-- > 0;) {
    const Spine head = heap_.spineOf(clauses[position].head);
    const Symbol symbol = head.head.symbol();
    const std::string name = state_.program.symbols.describe(symbol);
    if (symbol <= kSystem)
      throw Error(fmt::format("cannot assume a clause for '{}', which is built in", name));
    if (state_.program.predicates[symbol].isClosed)
      throw Error(fmt::format("cannot assume a clause for '{}': the module's calls to it were "
                              "compiled on the promise that nothing would",
                              name));
    pushReturn(kAfterAssumption, 0);
    std::array<Cell, kMostRegisters> arguments{};
    spread(head, arguments.data());
    state_.context.assume({head.head, definition, position, uint32_t(head.arguments.size())},
                          arguments.data());
  }
}

/// Splits a definite formula into clauses, in order, with new variables for its `pi`s.
std::vector<Goals::Clause> Goals::clausesOf(Cell definition) {
  const Cell always = Cell::constant(kTrue);
  std::vector<Clause> clauses;
  for (std::vector<Clause> todo{{definition, always}}; !todo.empty();) {
    const Clause part = todo.back();
    todo.pop_back();
    const auto guard = [&](Cell head, Cell goal) {
      const bool isFirst = part.body == always;
      todo.push_back(
          {head, isFirst ? goal : heap_.apply(Cell::constant(kAnd), {{part.body, goal}})});
    };
    const Spine spine = spineOf(part.head, "clause");
    const std::span<Cell> parts = spine.arguments;
    switch (connectiveOf(spine).value_or(kNil)) {
    case kAnd:
    case kAmpersand: todo.insert(todo.end(), {{parts[1], part.body}, {parts[0], part.body}}); break;
    case kIf: guard(parts[0], parts[1]); break;
    case kImplies: guard(parts[1], parts[0]); break;
    case kPi:
      todo.push_back({heap_.apply(parts[1], {{heap_.newVariable(control_.universe)}}), part.body});
      break;
    default: clauses.push_back({state_.reducer.whnf(part.head), part.body});
    }
  }
  return clauses;
}

const Op *Goals::useAssumed() {
  const AssumedClause assumed = state_.context.runningClause();
  const Clause clause = clausesOf(assumed.definition).at(assumed.position);
  std::array<Cell, kMostRegisters> patterns{};
  spread(heap_.spineOf(clause.head), patterns.data());
  for (uint32_t i = 0; i < assumed.registerCount; ++i)
    if (!state_.unifier.unify(patterns[i], control_.registers[i + 1]))
      return state_.backtrack();
  return state_.unifier.settle() ? solveNext(clause.body) : state_.backtrack();
}

Spine Goals::spineOf(Cell goal, const char *role) {
  const Spine spine = heap_.spineOf(state_.reducer.whnf(goal));
  if (spine.isFlexible())
    throw Error(fmt::format("the head of a {} is an unbound variable", role));
  if (!spine.head.is(Tag::Constant) || spine.head.symbol() >= state_.program.symbols.size())
    throw Error(fmt::format("the head of a {} is not a predicate", role));
  if (spine.arguments.size() > kMostRegisters)
    throw Error(fmt::format("a {} has more than {} arguments", role, kMostRegisters));
  return spine;
}

void Goals::spread(const Spine &goal, Cell *to) const {
  const size_t types =
      std::min<size_t>(state_.program.symbols[goal.head.symbol()].typeCount, goal.arguments.size());
  const Cell *const first = goal.arguments.data();
  std::rotate_copy(first, first + types, first + goal.arguments.size(), to);
}

} // namespace lfc::runtime
