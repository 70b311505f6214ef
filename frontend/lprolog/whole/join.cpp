#include "frontend/lprolog/whole/join.h"

#include <map>

#include <llvm/ADT/STLExtras.h>

#include "frontend/lprolog/repeated_kinds.h"
#include "frontend/lprolog/whole/imports.h"
#include "frontend/lprolog/whole/transplant.h"

namespace lfc::lprolog {
namespace {

/// No object of tjcc's joins a whole program, and the passes take a kind's constants to be all
/// those of that kind.
void dropRepeatedKinds(ir::Program &program) {
  ir::Signature &signature = program.signature;
  Transplant transplant(signature);
  bool hasAny = false;
  for (ir::KindId &place : transplant.kinds)
    if (const ir::KindId twin = builtInTwin(signature, place); twin != place) {
      signature.kinds[ir::indexOf(std::exchange(place, twin))].scope = ir::Scope::Local;
      hasAny = true;
    }
  if (!hasAny)
    return;
  for (ir::Constant &constant : signature.constants)
    constant.type = transplant.copy(constant.type);
  for (ir::Rule &rule : program.rules)
    rule = transplant.copy(std::move(rule));
}

/// What a front end has promised of a module's clauses holds only among those clauses.
void dropBrokenPromises(Merged &merged, const Usage &usage) {
  std::vector<bool> isExtended(merged.copies.size());
  for (uint32_t copy = 0; copy < merged.copies.size(); ++copy)
    isExtended[copy] = llvm::any_of(merged.copies[copy].constants, [&](ir::ConstId id) {
      return !usage[id].hasClausesOnlyFrom(copy);
    });
  for (size_t at = 0; at < merged.copyOfRule.size(); ++at)
    if (isExtended[merged.copyOfRule[at]])
      merged.program.rules[at].expectForeignClauses();
}

void closePredicates(Programs &modules, const Merged &merged, const Usage &usage) {
  std::map<const ir::Program *, std::vector<bool>> isOpen;
  for (uint32_t copy = 0; copy < merged.copies.size(); ++copy) {
    const std::vector<ir::ConstId> &places = merged.copies[copy].constants;
    std::vector<bool> &open = isOpen[merged.copies[copy].module];
    open.resize(places.size());
    for (size_t id = 0; id < places.size(); ++id)
      open[id] = open[id] || !usage[places[id]].hasClausesOnlyFrom(copy);
  }
  for (ir::Program &module : modules)
    if (const auto open = isOpen.find(&module); open != isOpen.end())
      for (const ir::Rule &rule : module.rules)
        if (ir::Constant &predicate = module.signature[rule.clause.predicate()];
            predicate.scope == ir::Scope::Global)
          predicate.exportdef |= !open->second[ir::indexOf(rule.clause.predicate())];
}

} // namespace

std::string joinModules(Programs &modules) {
  const ir::Signature &top = modules.front().signature;
  if (!top.accumulated.empty() || !top.imported.empty()) {
    Merged merged = mergeModules(modules);
    const Usage usage(merged);
    if (std::string obstacle = obstacleToMerging(merged, usage); !obstacle.empty()) {
      closePredicates(modules, merged, usage);
      return obstacle;
    }
    dropBrokenPromises(merged, usage);
    hideImportedPredicates(merged, usage);
    modules.front() = std::move(merged.program);
  }
  modules.resize(1);
  dropRepeatedKinds(modules.front());
  modules.front().linkage = ir::Program::Linkage::Whole;
  return "";
}

} // namespace lfc::lprolog
