#include "runtime/text/observer.h"

#include <fmt/core.h>
#include <numeric>

#include "teyjus_abi/disassembler.h"

namespace lfc::runtime {
namespace {

bool isDirectCall(abi::Opcode opcode) {
  return opcode == abi::Opcode::call || opcode == abi::Opcode::execute;
}

bool reachesNext(abi::Opcode opcode) {
  using enum abi::Opcode;
  constexpr std::array kLast{execute,        execute_name,
                             proceed,        trust,
                             trust_ext,      try_else,
                             retry_else,     branch,
                             switch_on_term, switch_on_constant,
                             switch_on_bvar, switch_on_reg,
                             builtin,        stop,
                             halt,           fail};
  return std::find(kLast.begin(), kLast.end(), opcode) == kLast.end();
}

} // namespace

Observer::Observer(const abi::Module &module, const State &state, std::FILE *trace)
    : module_(module), state_(state), trace_(trace), routines_{{"(query)"}},
      routineOf_(module.code.size()) {
  const Symbols &symbols = state.program.symbols;
  for (const abi::ImportTable &table : module.imports)
    for (const abi::Entry &entry : table.predicates.entries)
      claim(entry.target, symbols.describe(entry.key));
  for (const abi::PredicateTable &table : module.implications)
    for (const abi::Entry &entry : table.entries)
      claim(entry.target,
            fmt::format("{} at L{} (assumed)", symbols.describe(entry.key), entry.target));
  for (const abi::Instruction &instruction : module.code) {
    if (isDirectCall(instruction.opcode())) {
      const uint32_t target = instruction.operand(instruction.info().operandCount - 1);
      claim(target, fmt::format("L{}", target));
    }
  }

  // A routine owns what it reaches without a call, unless an earlier one does.
  for (uint32_t routine = 1; routine < routines_.size(); ++routine) {
    // The context skips the test for older code where it knows the answer, so calls count after it.
    const uint32_t entry = routines_[routine].entry;
    if (module.code[entry].opcode() == abi::Opcode::switch_on_reg)
      routines_[routine].entry = module.code[entry].operand(2);
    for (std::vector<uint32_t> todo{entry}; !todo.empty();) {
      const uint32_t at = todo.back();
      todo.pop_back();
      for (const uint32_t next : successorsOf(at)) {
        if (next < routineOf_.size() && routineOf_[next] == 0) {
          routineOf_[next] = routine;
          todo.push_back(next);
        }
      }
    }
  }
}

void Observer::claim(uint32_t entry, std::string name) {
  if (routineOf_[entry] == 0) {
    routineOf_[entry] = uint32_t(routines_.size());
    routines_.push_back({std::move(name), entry});
  }
}

std::vector<uint32_t> Observer::successorsOf(uint32_t instruction) const {
  const abi::Instruction &source = module_.code[instruction];
  std::vector<uint32_t> successors;
  if (reachesNext(source.opcode()))
    successors.push_back(instruction + 1);
  for (size_t i = 0; i < source.info().operandCount; ++i) {
    const abi::Operand kind = source.info().operands[i];
    const uint32_t value = source.operand(i);
    if (kind == abi::Operand::Label && !isDirectCall(source.opcode())) {
      successors.push_back(value);
    } else if (kind == abi::Operand::TermSwitch) {
      const abi::TermSwitch &exits = module_.termSwitches[value];
      successors = {exits.variable, exits.constant, exits.cons, exits.boundVariable};
    } else if (kind == abi::Operand::ConstantSwitch || kind == abi::Operand::IndexSwitch) {
      const bool isIndex = kind == abi::Operand::IndexSwitch;
      for (const abi::Entry &entry :
           (isIndex ? module_.indexSwitches : module_.constantSwitches)[value])
        successors.push_back(entry.target);
    }
  }
  return successors;
}

void Observer::observe(uint32_t instruction) {
  using enum abi::Opcode;
  const uint64_t work = state_.unifier.checkingWork();
  routines_[lastRoutine_].checkingWork += work - std::exchange(lastCheckingWork_, work);
  lastRoutine_ = routineOf_[instruction];

  Routine &routine = routines_[lastRoutine_];
  const abi::Opcode opcode = module_.code[instruction].opcode();
  ++opcodeCounts_[size_t(opcode)];
  ++routine.instructions;
  routine.calls += routine.entry == instruction ? 1 : 0;
  routine.choicePoints += opcode == try_me_else || opcode == try_ || opcode == try_else ? 1 : 0;
  if (trace_ != nullptr)
    std::fputs(fmt::format("{:>7}  {:<20} {}\n", instruction, routine.name,
                           abi::disassemble(module_, module_.code[instruction]))
                   .c_str(),
               trace_);
}

std::string Observer::profile() const {
  std::vector<Routine> routines = routines_;
  routines[lastRoutine_].checkingWork += state_.unifier.checkingWork() - lastCheckingWork_;
  std::stable_sort(routines.begin(), routines.end(), [](const Routine &a, const Routine &b) {
    return a.instructions + a.checkingWork > b.instructions + b.checkingWork;
  });
  constexpr std::string_view kRow = "{:>14} {:>14} {:>14} {:>14}  {}\n";
  std::string text =
      fmt::format(kRow, "calls", "choice points", "nodes checked", "instructions", "predicate");
  for (const Routine &routine : routines)
    if (routine.instructions + routine.checkingWork > 0)
      text += fmt::format(kRow, routine.calls, routine.choicePoints, routine.checkingWork,
                          routine.instructions, routine.name);

  std::vector<size_t> opcodes(opcodeCounts_.size());
  std::iota(opcodes.begin(), opcodes.end(), 0);
  std::stable_sort(opcodes.begin(), opcodes.end(),
                   [&](size_t a, size_t b) { return opcodeCounts_[a] > opcodeCounts_[b]; });
  text += fmt::format("\n{:>14}  {}\n", "count", "opcode");
  for (const size_t opcode : opcodes)
    if (opcodeCounts_[opcode] > 0)
      text += fmt::format("{:>14}  {}\n", opcodeCounts_[opcode], abi::kOpcodes[opcode].name);

  const std::pair<uint64_t, const char *> totals[] = {
      {state_.context.indexWork(), "assumptions indexed or compared"},
      {state_.reducer.substituter().visited(), "nodes entered by substitution"},
      {state_.unifier.constraints().work(), "equations woken, and nodes watched"},
  };
  text += fmt::format("\n{:>14}  {}\n", "count", "other work");
  for (const auto &[count, name] : totals)
    text += fmt::format("{:>14}  {}\n", count, name);
  return text;
}

} // namespace lfc::runtime
