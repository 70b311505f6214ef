// Decides whether call patterns and the orders over them are well formed. Each function throws a
// Fault if they are not.
//
// A call pattern is a declared family with a name or `_` for each explicit argument. No name stands
// twice, and each argument of an order takes one name from each pattern.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

void requireWellFormed(llvm::ArrayRef<lf::CallPattern> calls, Context &context);

/// The order as it applies to each of `calls`. An order that `descends` may name only inputs.
std::vector<Order> ordersOf(const lf::OrderPattern &order, llvm::ArrayRef<lf::CallPattern> calls,
                            bool descends, Context &context);

bool haveSameShape(const Order &one, const Order &other);

} // namespace lfc::meta
