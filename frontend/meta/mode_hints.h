// Says why a variable of a rule is not ground.
#pragma once

#include "frontend/meta/describer.h"
#include "frontend/meta/rule.h"

namespace lfc::meta {

/// The first `solved` premises have been solved. `modes` is the table in use.
std::string whyNotGround(uint32_t number, const Rule &rule, size_t solved,
                         std::shared_ptr<const Mode> Facts::*modes, Describer &describe,
                         Context &context);

} // namespace lfc::meta
