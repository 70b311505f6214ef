// An import differs from an accumulation in two ways. Its clauses are there only while the body of
// one of the importer's clauses runs, and then come before older ones. And its local constants are
// newer than any variable from outside. Neither shows if
//
//   - each predicate that it defines has no other clauses, and is used only within its scope;
//   - no such predicate can leave or enter that scope in a term, and be run there;
//   - none of its local constants is in a term.
#include "frontend/lprolog/whole/imports.h"

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "frontend/lprolog/whole/transplant.h"
#include "ir/goal_types.h"

namespace lfc::lprolog {
namespace {

bool isImported(const Merged &merged, const Usage::OfConstant &predicate) {
  return !predicate.definers.isEmpty() && merged.copies[predicate.definers.first].group != 0;
}

/// Whether goals can pass between the program and its user.
bool exchangesGoals(const Merged &merged, const Usage &usage) {
  const ir::Signature &signature = merged.program.signature;
  const ir::GoalTypes types(signature);
  for (uint32_t id = 0; id < signature.constants.size(); ++id) {
    const ir::Constant &constant = signature.constants[id];
    const Usage::OfConstant &uses = usage.constants[id];
    if (ir::readsTerms(ir::ConstId{id}) && !(uses.callers.isEmpty() && uses.mentioners.isEmpty()))
      return true;
    if (constant.scope != ir::Scope::Global || uses.definers.isEmpty() || isImported(merged, uses))
      continue;
    for (const ir::Term *type = constant.type; type->is(ir::Term::Tag::Arrow); type = type->to())
      if (types.canHoldGoal(type->from()))
        return true;
  }
  return false;
}

class ImportChecker {
public:
  ImportChecker(const Merged &merged, const Usage &usage)
      : merged_(merged), signature_(merged.program.signature), usage_(usage),
        exchangesGoals_(exchangesGoals(merged, usage)) {}

  std::string run() const {
    for (size_t at = 0; at < merged_.copyOfRule.size(); ++at) {
      const ir::ConstId predicate = merged_.program.rules[at].clause.predicate();
      if (std::string obstacle = checkClause(predicate, merged_.copies[merged_.copyOfRule[at]]);
          !obstacle.empty())
        return obstacle;
    }
    for (uint32_t id = 0; id < signature_.constants.size(); ++id) {
      const Copy &owner = merged_.copies[merged_.copyOfConstant[id]];
      if (owner.group != 0 && signature_.constants[id].scope == ir::Scope::Local &&
          !usage_.constants[id].mentioners.isEmpty())
        return fmt::format("'{}' is local to the imported module '{}', and occurs in a term",
                           signature_.constants[id].name, nameOf(owner));
    }
    return "";
  }

private:
  static const std::string &nameOf(const Copy &copy) { return copy.module->signature.name; }

  std::string checkClause(ir::ConstId predicate, const Copy &definer) const {
    const Usage::OfConstant &uses = usage_[predicate];
    const auto obstacle = [&](const Copy &imported, std::string_view what) {
      return fmt::format("'{}' of the imported module '{}' {}", signature_[predicate].name,
                         nameOf(imported), what);
    };
    if (const Copy &first = merged_.copies[uses.definers.first]; first.group != definer.group)
      return obstacle(definer.group != 0 ? definer : first, "has clauses outside it too");
    if (definer.group == 0)
      return "";

    const auto areInScope = [&](const Copies &copies) {
      return copies.areWithin(definer.importer, merged_.copies[definer.importer].importsEnd);
    };
    if (!areInScope(uses.callers) || !areInScope(uses.assumers) || !areInScope(uses.mentioners))
      return obstacle(definer, "is used where the import need not be in force");
    const bool isGlobal = signature_[predicate].scope == ir::Scope::Global;
    const bool canLeave = !uses.mentioners.isEmpty() &&
                          (isGlobal || exchangesGoals_ || !areInScope(usage_.interpreters));
    const bool canEnter = isGlobal && exchangesGoals_ && !usage_.interpreters.isEmpty();
    return canLeave || canEnter ? obstacle(definer, "can pass the bounds of the import as a term")
                                : "";
  }

  const Merged &merged_;
  const ir::Signature &signature_;
  const Usage &usage_;
  bool exchangesGoals_;
};

} // namespace

std::string obstacleToMerging(const Merged &merged, const Usage &usage) {
  const bool imports =
      llvm::any_of(merged.copies, [](const Copy &copy) { return copy.group != 0; });
  return imports ? ImportChecker(merged, usage).run() : "";
}

void hideImportedPredicates(Merged &merged, const Usage &usage) {
  ir::Signature &signature = merged.program.signature;
  Transplant transplant(signature);
  for (ir::ConstId &place : transplant.constants)
    if (signature[place].scope == ir::Scope::Global && isImported(merged, usage[place])) {
      ir::Constant local = signature[place];
      local.scope = ir::Scope::Local;
      place = signature.add(std::move(local));
    }
  if (signature.constants.size() > transplant.constants.size())
    for (ir::Rule &rule : merged.program.rules)
      rule = transplant.copy(std::move(rule));
}

} // namespace lfc::lprolog
