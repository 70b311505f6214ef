#include "codegen/object.h"

#include <fmt/core.h>

#include "codegen/procedure_code.h"

namespace lfc::codegen {
namespace {

/// The linker renumbers the one segment that an object has.
constexpr uint32_t kOwnSegment = 1;

std::vector<abi::Dependency> translate(Output &output, llvm::ArrayRef<ir::Dependency> modules) {
  std::vector<abi::Dependency> result;
  for (const ir::Dependency &module : modules) {
    abi::Dependency &dependency = result.emplace_back(abi::Dependency{module.module});
    for (const auto &[name, id] : module.kinds)
      dependency.kinds.push_back({name, output.symbols(id)});
    for (const auto &[name, id] : module.constants)
      dependency.constants.push_back({name, output.symbols(id)});
  }
  return result;
}

} // namespace

bool hasForeignCallers(const Output &output, ir::ConstId predicate) {
  return output.isObject() && output.source.signature[predicate].scope != ir::Scope::Hidden;
}

void emitObjectEntry(Output &output, const ir::wam::Procedure &procedure, ir::ConstId name,
                     abi::Label body) {
  const ir::Constant &constant = output.source.signature[name];
  const abi::ConstId number = output.symbols(name);
  abi::LinkInfo &link = output.module.link;
  abi::Label entry = body;
  if (constant.scope != ir::Scope::Global) {
    link.locals.push_back(number);
  } else if (constant.exportdef) {
    link.exportdefs.push_back(number);
  } else {
    link.predicates.extended.push_back(number);
    if (link.predicates.extended.size() > abi::kMaxByteOperand)
      throw ir::LimitError({}, fmt::format("an object can define at most {} predicates that other "
                                           "modules may extend",
                                           abi::kMaxByteOperand));
    output.assembler.place(entry = output.assembler.newLabel());
    emitWayToOlderClauses(output, argumentCount(output, procedure), link.predicates.extended.size(),
                          body);
  }
  link.predicates.entries.push_back({number, entry});
  // Not reached, unless the linker makes it the choice between this and another module's clauses.
  output.assembler.emit(abi::Opcode::try_me_else, 0, output.failure);
}

void emitImport(Output &output, uint32_t frameSize) {
  const abi::Label visible = output.assembler.newLabel();
  output.assembler.emit(abi::Opcode::add_imports, kOwnSegment, frameSize, visible);
  for (uint32_t i = 0; i < output.source.signature.imported.size(); ++i)
    output.assembler.emit(abi::Opcode::push_import, i);
  output.assembler.place(visible);
}

void emitEndOfImport(Output &output) {
  const abi::Label hidden = output.assembler.newLabel();
  output.assembler.emit(abi::Opcode::remove_imports, kOwnSegment, hidden);
  output.assembler.emit(abi::Opcode::pop_imports, output.source.signature.imported.size());
  output.assembler.place(hidden);
}

void listDependencies(Output &output) {
  output.module.link.accumulated = translate(output, output.source.signature.accumulated);
  output.module.link.imported = translate(output, output.source.signature.imported);
}

} // namespace lfc::codegen
