// What each statement adds to the facts, and which checks it sets off. Both report what is wrong,
// and throw a Fault if the statement is too ill-formed to be recorded.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

/// Requires: the constant is the newest, and has its Facts.
void declare(ConstId id, Context &context);

void establish(const lf::Claim &claim, Span span, Context &context);

} // namespace lfc::meta
