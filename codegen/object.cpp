// The entry of a predicate that other modules may extend:
//
//   Entry: switch_on_reg i, Older, Own     is there older code for the i-th extended predicate?
//   Older: try n, Own
//          trust_ext n, i
//          try_me_else 0, Fail             tjlink makes this the choice among modules
//   Own:   branch Body                     only if Body is a switch, which tjlink takes for tjcc's
//   Body:
//
// A closed predicate has the last three lines only. To tjlink, each is thus one plain clause.
#include "codegen/object.h"

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "codegen/procedure_code.h"
#include "ir/types.h"

namespace lfc::codegen {
namespace {

/// The linker renumbers the one segment that an object has.
constexpr uint32_t kOwnSegment = 1;

/// Positions take one byte. The last one lists no predicate, and so never has older code. All
/// predicates from there on share it, which is right unless the module is imported.
constexpr uint32_t kBlankPosition = abi::kMaxByteOperand;

void padExtended(Output &output) {
  std::vector<abi::ConstId> &extended = output.module.link.predicates.extended;
  if (extended.size() < kBlankPosition)
    extended.resize(kBlankPosition, output.symbols(output.source.eigenvariable));
}

uint32_t addExtended(Output &output, abi::ConstId predicate) {
  std::vector<abi::ConstId> &extended = output.module.link.predicates.extended;
  if (extended.size() + 1 == kBlankPosition)
    padExtended(output);
  extended.push_back(predicate);
  return std::min<uint32_t>(extended.size(), kBlankPosition);
}

bool isExtensible(const ir::Constant &constant) {
  return !constant.exportdef && ir::endsInProposition(constant.type);
}

void checkImport(const ir::Signature &signature, const ir::Dependency &module) {
  const auto open = llvm::count_if(module.constants, [&](const auto &entry) {
    return isExtensible(signature[entry.second]) && !signature[entry.second].useonly;
  });
  if (open >= kBlankPosition)
    throw ir::LimitError({}, fmt::format("'{}' has {} predicates that are not exportdef, and an "
                                         "imported module can have {}; accumulate it instead",
                                         module.module, open, kBlankPosition - 1));
}

bool reexportsPredicate(const ir::Signature &signature, const ir::Dependency &module) {
  return llvm::any_of(module.constants, [&](const auto &entry) {
    const ir::Constant &constant = signature[entry.second];
    return constant.scope == ir::Scope::Global && isExtensible(constant);
  });
}

abi::Dependency translate(Output &output, const ir::Dependency &module) {
  abi::Dependency dependency{module.module};
  for (const auto &[name, id] : module.kinds)
    dependency.kinds.push_back({name, output.symbols(id)});
  for (const auto &[name, id] : module.constants)
    dependency.constants.push_back({name, output.symbols(id)});
  return dependency;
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
  Assembler &assembler = output.assembler;
  const abi::Label own = assembler.newLabel();
  abi::Label entry = own;
  if (constant.scope != ir::Scope::Global) {
    link.locals.push_back(number);
  } else if (!constant.exportdef) {
    assembler.place(entry = assembler.newLabel());
    emitWayToOlderClauses(output, argumentCount(output, procedure), addExtended(output, number),
                          own);
  }
  link.predicates.entries.push_back({number, entry});
  assembler.emit(abi::Opcode::try_me_else, 0, output.failure);
  assembler.place(own);
  if (!procedure.dispatch.empty() && procedure.dispatch[0].test && !output.makesRedexes)
    assembler.emit(abi::Opcode::branch, body);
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

void finishObject(Output &output) {
  const ir::Signature &signature = output.source.signature;
  abi::LinkInfo &link = output.module.link;
  for (uint32_t id = 0; id < signature.constants.size(); ++id)
    if (signature.constants[id].exportdef)
      link.exportdefs.push_back(output.symbols(ir::ConstId{id}));

  // The linker puts the clauses of a later module first.
  for (const ir::Dependency &module : llvm::reverse(signature.accumulated)) {
    link.accumulated.push_back(translate(output, module));
    // tjlink keeps the positions that the other object chose, so all must be in this one's table.
    if (reexportsPredicate(signature, module))
      padExtended(output);
  }
  for (const ir::Dependency &module : llvm::reverse(signature.imported)) {
    checkImport(signature, module);
    link.imported.push_back(translate(output, module));
  }
}

} // namespace lfc::codegen
