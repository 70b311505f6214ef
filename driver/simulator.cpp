#include "driver/simulator.h"

#include <llvm/ADT/STLExtras.h>

#include "driver/modules/backend.h"
#include "driver/search/query_reader.h"
#include "frontend/lprolog/whole/merge.h"
#include "ir/goal_types.h"
#include "os/errors.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::driver {
namespace {

bool isReader(abi::ConstId constant) { return ir::readsTerms(ir::ConstId{constant}); }

bool mayAssume(const runtime::Query &query) {
  for (runtime::NodeId id = 0; id < query.graph.size(); ++id)
    if (const auto &[kind, constant] = std::pair(query.graph[id].kind, query.graph[id].value);
        kind == runtime::TermGraph::Kind::Constant &&
        (constant == abi::pervasive::kImplies || constant == abi::pervasive::kIf ||
         isReader(constant)))
      return true;
  return false;
}

bool namesReader(const abi::Instruction &instruction) {
  for (size_t i = 0; i < instruction.info().operandCount; ++i) {
    const abi::Operand kind = instruction.info().operands[i];
    if ((kind == abi::Operand::Const && isReader(instruction.operand(i))) ||
        (kind == abi::Operand::Builtin && isReader(abi::builtinConstant(instruction.operand(i)))))
      return true;
  }
  return false;
}

/// No clause has `=>` in a term, but a term that is read may have.
bool readsGoals(const BytecodeFile &file) {
  if (file.module.archives.empty() || llvm::none_of(file.module.code, namesReader))
    return false;
  const Unpacked unpacked = unpackPrograms(file.module.archives, file.name);
  return ir::readsGoals(lprolog::mergeModules(unpacked.programs).program);
}

} // namespace

struct Simulator::Loaded {
  Loaded(const abi::Module &module, runtime::Options options, source::Files &files,
         source::Diagnostics &diagnostics)
      : reader(module, files, diagnostics), machine(module, readingHere(std::move(options))) {}

  runtime::Options readingHere(runtime::Options options) {
    options.reader = &reader;
    return options;
  }

  QueryReader reader;
  runtime::Machine machine;
  bool wasAsked = false;
};

Simulator::Simulator(BytecodeFile file, runtime::Options options, source::Files &files,
                     source::Diagnostics &diagnostics)
    : fileName_(file.name), readsGoals_(readsGoals(file)), options_(std::move(options)),
      files_(files), diagnostics_(diagnostics) {
  archives_ = std::exchange(file.module.archives, {});
  own_ = load(file.module);
  current_ = own_.get();
}

Simulator::~Simulator() = default;

std::optional<std::vector<std::string>> Simulator::ask(std::string_view text) {
  current_ = own_ ? own_.get() : open_.get();
  std::optional<runtime::Query> query = current_->reader.readGoal(text);
  if (query && own_ && !archives_.empty() && (readsGoals_ || mayAssume(*query))) {
    if (!open_)
      loadOpenCode();
    current_ = open_.get();
    query = current_->reader.readGoal(text); // its kinds may have other numbers
  }
  if (!query)
    return std::nullopt;
  current_->wasAsked = true;
  current_->machine.ask(*query);
  return std::move(query->variables);
}

runtime::Machine &Simulator::machine() { return current_->machine; }

std::unique_ptr<Simulator::Loaded> Simulator::load(const abi::Module &module) {
  try {
    return std::make_unique<Loaded>(module, options_, files_, diagnostics_);
  } catch (const runtime::Error &error) {
    throw os::Failure(fmt::format("{}: {}", fileName_, error.what()));
  }
}

void Simulator::loadOpenCode() {
  abi::Module module;
  try {
    Unpacked unpacked = unpackPrograms(archives_, fileName_);
    module = compileApart(std::move(unpacked.programs), {.disabled = unpacked.disabledPasses});
  } catch (const std::runtime_error &error) {
    throw runtime::Error(fmt::format("cannot compile the module for `=>`: {}", error.what()));
  }
  // Under `ulimit` there are addresses for one machine only, and this one can run any goal.
  if (!options_.profile && runtime::Machine::wouldBeCapped(options_))
    own_.reset();
  open_ = load(module);
}

std::string Simulator::profileText() const {
  std::string text = own_->wasAsked || !open_ ? own_->machine.profileText() : "";
  if (open_)
    text += (text.empty() ? "" : "\nOf the queries that may assume clauses:\n\n") +
            open_->machine.profileText();
  return text;
}

std::string Simulator::callgrindText() const {
  std::vector<const runtime::Machine *> machines = {&own_->machine};
  if (open_)
    machines.push_back(&open_->machine);
  return runtime::Machine::callgrindText(machines);
}

} // namespace lfc::driver
