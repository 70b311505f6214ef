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

struct Survey {
  bool appliesVariables = false;
  size_t size = 0; // on the high side: most operands become one instruction
};

Survey surveyOf(ir::wam::Module &source) {
  Survey survey;
  for (ir::wam::Procedure &procedure : source.procedures)
    ir::wam::forEachClause(procedure, [&](const ir::wam::Clause &clause) {
      for (const ir::wam::Instruction &instruction : clause.code) {
        survey.appliesVariables |=
            instruction.op == ir::wam::Op::PutStructure && instruction[1].isRegister();
        survey.size += instruction.operands.size() + 1;
      }
    });
  return survey;
}

void emitModule(Output &output) {
  ir::wam::Module &source = output.source;
  Assembler &assembler = output.assembler;
  output.module.name = source.signature.name;
  output.module.format = output.isObject() ? abi::Format::Object : abi::Format::Linked;
  const Survey survey = surveyOf(source);
  const bool suspends = output.isObject() || survey.appliesVariables;
  output.makesRedexes = output.isObject() || (suspends && passesRedexesOn(source));
  output.reducedKinds = suspends ? kindsSuspendedAgain(source) : 0;
  output.module.code.reserve(survey.size);
  markAssumed(output);

  std::vector<abi::Label> labels(source.signature.constants.size());
  for (const ir::wam::Procedure &procedure : source.procedures) {
    labels[ir::indexOf(procedure.name)] = assembler.newLabel();
    if (procedure.direct)
      output.directLabels[ir::indexOf(procedure.name)] = labels[ir::indexOf(procedure.name)];
  }
  std::map<ir::ConstId, ir::ConstId> exportedAs;
  for (const ir::wam::Export &entry : source.exports)
    exportedAs.emplace(entry.procedure, entry.name);

  output.mapper.beginRoutine("$fail");
  assembler.place(output.failure);
  assembler.emit(abi::Opcode::fail);
  for (ir::wam::Procedure &procedure : source.procedures) {
    const abi::Label body = labels[ir::indexOf(procedure.name)];
    output.mapper.beginProcedure(procedure, false);
    if (const auto name = exportedAs.find(procedure.name);
        output.isObject() && name != exportedAs.end())
      emitObjectEntry(output, procedure, name->second, body);
    assembler.place(body);
    emitProcedure(output, procedure, nullptr);
    procedure.clauses = {};
  }
  if (output.solveRoutine) {
    output.mapper.beginRoutine("$interpret");
    assembler.place(*output.solveRoutine);
    assembler.emit(abi::Opcode::builtin, abi::builtinNumber(abi::pervasive::kSolve));
  }

  if (output.isObject())
    finishObject(output);
  else
    listExports(output, labels);
  if (output.unsharedTest) {
    output.mapper.beginRoutine("$unshared");
    assembler.place(*output.unsharedTest);
  }
  assembler.finish();
  if (output.unsharedTest)
    abi::appendUnsharedTest(output.module);
}

} // namespace

abi::Module generate(ir::wam::Module code) {
  try {
    Output output(code);
    emitModule(output);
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
  if (program.linkage == ir::Program::Linkage::Separate)
    for (ir::Rule &rule : program.rules)
      rule.expectForeignClauses();
  return generate(ir::lower(std::move(program), options));
}

} // namespace lfc::codegen
