#include "ir/pipeline.h"

#include <fmt/format.h>

#include "ir/lineage.h"
#include "ir/passes/passes.h"
#include "ir/prepare/prepare.h"
#include "ir/print.h"
#include "ir/wam/lower.h"
#include "ir/wam/text.h"
#include "ir/wam/verify.h"

namespace lfc::ir {
namespace {

template <class Subject> struct Pass {
  PassInfo info;
  void (*run)(Subject &);
};

constexpr Pass<Unit> kClausePasses[] = {
    {{"split-assumptions", "keep a predicate's assumed clauses apart from its own", "direct-calls"},
     splitAssumptions},
    {{"direct-calls", "jump to a predicate that nothing extends"}, callDirectly},
    {{"known-goals", "compile a goal that is written out under not or solve"}, compileKnownGoals},
    {{"goal-arguments", "copy a predicate for each goal or predicate that it is passed",
      "known-goals"},
     passGoalArguments},
    {{"known-types", "copy a polymorphic predicate for the types at which it is called"},
     instantiateTypes},
    {{"inline-arithmetic", "replace a predicate that only computes by its body"}, inlineArithmetic},
    {{"hide-locals", "open no universe for local predicates that no term holds"}, hideLocals},
    {{"entry-guards", "test whether a query's last argument is a fresh variable"}, guardEntries},
    {{"defer-binders", "let specialise abstract a deeply nested result once it is complete"},
     markForDeferring},
    {{"raise-goals", "let specialise solve goals under binders on abstractions"}, markForRaising},
    {{"specialise", "compile a predicate for each pattern of ground, fresh and unused arguments"},
     specialise},
    {{"share-versions", "keep one of the versions that have the same clauses"}, shareVersions},
    {{"exclusive-guards", "commit at a comparison that rules out the other clauses"},
     commitAtGuards},
    {{"index", "switch on the arguments and subterms that tell clauses apart"}, buildIndexes},
    {{"linear-heads"}, nullptr}, // done by `prepare`, at every level
    {{"unchecked-writes", "bind a fresh variable without the occurs check"}, uncheckWrites},
    {{"late-writes", "bind a clause's results after its guard and its cut"}, writeLate},
};

constexpr Pass<wam::Module> kCodePasses[] = {
    {{"switch-first", "pass the argument that is switched on in the first register"},
     moveSwitchesFirst},
    {{"last-call", "give up the frame before a clause's last call"}, executeLastCalls},
};

void check(const Unit & /*unit*/) {}

void check([[maybe_unused]] const wam::Module &module) {
#ifndef NDEBUG
  wam::verify(module);
#endif
}

template <class Subject>
void runPasses(llvm::ArrayRef<Pass<Subject>> passes, Subject &subject, const Options &options) {
  check(subject);
  for (const Pass<Subject> &pass : passes) {
    if (pass.run != nullptr && options.optimize &&
        !llvm::is_contained(options.disabled, pass.info.name) &&
        !llvm::is_contained(options.disabled, pass.info.needs)) {
      pass.run(subject);
      check(subject);
    }
    if (llvm::is_contained(options.printAfter, pass.info.name))
      options.report(fmt::format("% After {}\n{}", pass.info.name, print(subject, options.only)));
  }
}

/// Not an error, since the code for a query has only what that reaches.
void reportAbsent(const Unit &unit, const Options &options) {
  const Lineage lineage(unit.signature);
  for (const std::string &name : options.only)
    if (llvm::none_of(unit.procedures,
                      [&](const Procedure &each) { return lineage.isAmong(each.name, name); }))
      options.report(fmt::format("% There is no code for '{}'.\n", name));
}

} // namespace

std::vector<PassInfo> listPasses() {
  std::vector<PassInfo> passes;
  for (const auto &pass : kClausePasses)
    if (pass.run != nullptr)
      passes.push_back(pass.info);
  for (const auto &pass : kCodePasses)
    passes.push_back(pass.info);
  return passes;
}

bool isPassName(std::string_view name) {
  const auto hasName = [&](const auto &pass) { return pass.info.name == name; };
  return llvm::any_of(kClausePasses, hasName) || llvm::any_of(kCodePasses, hasName);
}

wam::Module lower(Program program, const Options &options) {
  Unit unit = prepare(std::move(program), options.explain);
  runPasses<Unit>(kClausePasses, unit, options);
  if (!options.only.empty())
    reportAbsent(unit, options);
  if (options.explain)
    options.report(explain(unit, options.only));
  wam::Module module = wam::lowerClauses(std::move(unit));
  runPasses<wam::Module>(kCodePasses, module, options);
  return module;
}

} // namespace lfc::ir
