// Decides whether some patterns cover a goal: whether each instance of it, in each context of a
// world, is an instance of one of them.
//
// case_analysis.h has the search.
#pragma once

#include "frontend/meta/rule.h"

namespace lfc::meta {

/// Input coverage: the patterns are the heads of the family's clauses, and of the assumptions in
/// its blocks. Reports the missing cases at `span`. Requires: the family has a world.
void checkInputCoverage(ConstId family, const Mode &mode, Span span, Context &context);

/// Output coverage: the one pattern is the premise, which must accept any output for its inputs.
/// `hasValue` tells, by number, the variables that may have one when it is called. Reports the
/// missing cases. Requires: its family has a mode and a world.
void checkOutputCoverage(const Goal &premise, const std::vector<bool> &hasValue, Context &context);

/// Throws a Fault if the family, or one below it, has another name through a definition: the
/// constants under that name would be overlooked.
void requireNoAlias(ConstId family, Span span, Context &context);

} // namespace lfc::meta
