// Decides whether a family respects its world: called in a context of that world, its clauses call
// each family only in a context of that family's world.
//
// A context is of a world if it is a sequence of instances of the world's blocks, apart from
// hypotheses that are not subordinate to the family. So for each premise, both the hypotheses that
// it adds and each block of the caller must be of the callee's world. The second is subsumption.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

/// Reports each premise that breaks this. Requires: the family has a world.
void checkWorlds(ConstId family, Context &context);

/// A block of `world` that is not of the world of `family`, or null. Requires: that has a world.
const Block *findUnsubsumed(const World &world, ConstId family, Context &context);

/// "some {T:tp} block {x:exp} {u:of x T}".
std::string printBlock(const Block &block, const lf::Signature &signature);

} // namespace lfc::meta
