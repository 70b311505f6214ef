// Cuts a rule down to the calls of one pattern, by solving now what needs no machine:
//
//   plus z N N' A :- A = plus/z N', N' = N.        for  plus Any Any Fresh Unused
//   plus$1 z N N.
#pragma once

#include "ir/unit.h"

namespace lfc::ir {

/// Makes it a rule of `version`. False if no call of the pattern can use it.
/// Ensures: the equations that are left keep their order.
bool narrow(Unit &unit, Rule &rule, const Term *pattern, ConstId version);

} // namespace lfc::ir
