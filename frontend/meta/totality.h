// Decides whether a family is total: in each context of its world, search finds ground outputs for
// any ground inputs.
//
// Given its mode and its world, it is if its clauses terminate and cover all inputs, and if no
// premise can fail: each is of a total family, and accepts whatever that returns.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

/// Reports what is wrong, at `span` if it is not the fault of one clause. Requires: the family has
/// a mode and an order, and its group is marked as total.
void checkTotality(ConstId family, Span span, Context &context);

} // namespace lfc::meta
