// The passes. None changes an answer or the order of answers, and each is right whichever others
// have run before it. docs/passes.md gives the condition on which each rests.
#pragma once

#include "ir/unit.h"
#include "ir/wam/code.h"

namespace lfc::ir {

// On clauses.
void splitAssumptions(Unit &unit);
void callDirectly(Unit &unit);
void compileKnownGoals(Unit &unit);
void passGoalArguments(Unit &unit);
void instantiateTypes(Unit &unit);
void inlineArithmetic(Unit &unit);
void hideLocals(Unit &unit);
void guardEntries(Unit &unit);
void markForDeferring(Unit &unit);
void markForRaising(Unit &unit);
void specialise(Unit &unit);
void shareVersions(Unit &unit);
void commitAtGuards(Unit &unit);
void buildIndexes(Unit &unit);
void uncheckWrites(Unit &unit);
void writeLate(Unit &unit);

// On WAM code.
void moveSwitchesFirst(wam::Module &module);
void executeLastCalls(wam::Module &module);

} // namespace lfc::ir
