// Tells a prompt whether to ask for another line.
#pragma once

#include <string>

#include "frontend/lf/signature.h"

namespace lfc::lf {

/// Whether no query or declaration can end as the text does, and more text could mend that: a
/// bracket or a comment is open, or it ends in a binder or in something that needs an operand.
bool isUnfinished(const Signature &signature, const std::string &text);

/// Whether the last token is a period.
bool endsInPeriod(const std::string &text);

} // namespace lfc::lf
