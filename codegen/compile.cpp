#include "codegen/compile.h"

#include <map>

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "codegen/object.h"
#include "codegen/procedure_code.h"
#include "teyjus_abi/error.h"
#include "teyjus_abi/pervasives.h"
#include "teyjus_abi/unshared.h"
#include "teyjus_abi/verifier.h"

namespace lfc::codegen {
namespace {

/// Table 0 is what a query sees. A predicate that it lists as extended is always called by name.
void listExports(Output &output, const std::vector<abi::Label> &labels) {
  abi::ImportTable &table = output.module.imports.emplace_back();
  for (const ir::wam::Export &entry : output.source.exports) {
    const abi::ConstId name = output.symbols(entry.name);
    table.predicates.entries.push_back({name, labels[ir::indexOf(entry.procedure)]});
    if (!output.directLabels[ir::indexOf(entry.procedure)])
      table.predicates.extended.push_back(name);
  }
  for (uint32_t i = 0; i < output.source.signature.constants.size(); ++i)
    if (output.source.signature.constants[i].scope == ir::Scope::Local)
      table.locals.push_back(output.symbols(ir::ConstId{i}));
}

/// Notes what the emitters must know of the whole before they start on a part.
void survey(Output &output) {
  ir::wam::Module &source = output.source;
  bool appliesVariables = false;
  size_t size = 0; // on the high side: most operands become one instruction
  ir::wam::forEachClause(source, [&](const ir::wam::Clause &clause) {
    for (const ir::wam::Instruction &instruction : clause.code) {
      appliesVariables |=
          instruction.op == ir::wam::Op::PutStructure && instruction[1].isRegister();
      size += instruction.operands.size() + 1;
    }
    for (const std::vector<ir::wam::Procedure> &assumption : clause.assumptions)
      for (const ir::wam::Procedure &assumed : assumption)
        output.isAssumed[ir::indexOf(assumed.name)] = true;
  });
  const bool suspends = output.isObject() || appliesVariables;
  output.makesRedexes = output.isObject() || (suspends && passesRedexesOn(source));
  output.reducedKinds = suspends ? kindsSuspendedAgain(source) : 0;
  output.module.code.reserve(size);
}

/// Returns their labels, by name.
std::vector<abi::Label> emitProcedures(Output &output) {
  ir::wam::Module &source = output.source;
  std::vector<abi::Label> labels(source.signature.constants.size());
  for (const ir::wam::Procedure &procedure : source.procedures) {
    labels[ir::indexOf(procedure.name)] = output.assembler.newLabel();
    if (procedure.direct)
      output.directLabels[ir::indexOf(procedure.name)] = labels[ir::indexOf(procedure.name)];
  }
  std::map<ir::ConstId, ir::ConstId> exportedAs;
  for (const ir::wam::Export &entry : source.exports)
    exportedAs.emplace(entry.procedure, entry.name);

  for (ir::wam::Procedure &procedure : source.procedures) {
    const abi::Label body = labels[ir::indexOf(procedure.name)];
    output.mapper.beginProcedure(procedure, false);
    if (const auto name = exportedAs.find(procedure.name);
        output.isObject() && name != exportedAs.end())
      emitObjectEntry(output, procedure, name->second, body);
    output.assembler.place(body);
    emitProcedure(output, procedure, nullptr);
    procedure.clauses = {};
  }
  return labels;
}

void beginRoutine(Output &output, const char *name, abi::Label label) {
  output.mapper.beginRoutine(name);
  output.assembler.place(label);
}

void emitModule(Output &output) {
  output.module.name = output.source.signature.name;
  output.module.format = output.isObject() ? abi::Format::Object : abi::Format::Linked;
  survey(output);

  beginRoutine(output, "$fail", output.failure);
  output.assembler.emit(abi::Opcode::fail);
  const std::vector<abi::Label> labels = emitProcedures(output);
  if (output.solveRoutine) {
    beginRoutine(output, "$interpret", *output.solveRoutine);
    output.assembler.emit(abi::Opcode::builtin, abi::builtinNumber(abi::pervasive::kSolve));
  }

  if (output.isObject())
    finishObject(output);
  else
    listExports(output, labels);
  if (output.unsharedTest)
    beginRoutine(output, "$unshared", *output.unsharedTest);
  output.assembler.finish();
  if (output.unsharedTest) // its labels are places already
    abi::appendUnsharedTest(output.module);
}

} // namespace

abi::Module generate(ir::wam::Module code) {
  try {
    Output output(code);
    emitModule(output);
    // Here, so that a limit of the format is a LimitError, and not the writer's.
    abi::verify(output.module);
    return std::move(output.module);
  } catch (const abi::Error &error) {
    throw ir::LimitError({}, error.what());
  }
}

abi::Module compile(ir::Program program, const ir::Options &options) {
  // The generator would find this too, but only after all the work.
  const size_t constants =
      llvm::count_if(program.signature.constants,
                     [](const ir::Constant &each) { return each.scope != ir::Scope::Hidden; });
  if (constants > abi::kMaxConstants)
    throw ir::LimitError({}, fmt::format("the module has {} constants, with the built-in ones, and "
                                         "the bytecode format holds at most {}",
                                         constants, abi::kMaxConstants));
  return generate(ir::lower(std::move(program), options));
}

} // namespace lfc::codegen
