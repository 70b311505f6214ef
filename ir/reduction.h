// Beta-reduction, for passes that put an abstraction where a variable is applied.
#pragma once

#include "ir/term.h"

namespace lfc::ir {

/// The normal form, or null if the way there takes many steps or a large term.
const Term *reduce(TermPool &terms, const Term *term);

} // namespace lfc::ir
