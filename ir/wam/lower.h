// From clauses to WAM code.
#pragma once

#include "ir/unit.h"
#include "ir/wam/code.h"

namespace lfc::ir::wam {

Module lowerClauses(Unit unit);

} // namespace lfc::ir::wam
