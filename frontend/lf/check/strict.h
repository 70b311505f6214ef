// A definition is strict when its value determines its arguments. Unification relies on that.
#pragma once

#include <string>

#include "frontend/lf/check/workspace.h"

namespace lfc::lf {

/// Why a definition with this closed body is not strict, or nothing if it is.
std::optional<std::string> whyNotStrict(const Term *body, Workspace &workspace);

} // namespace lfc::lf
