// The clause level as text for people to read. Nothing reads it back.
#pragma once

#include <string>

#include "ir/unit.h"

namespace lfc::ir {

/// Long terms are cut short.
std::string show(const Signature &signature, const Rule &rule, const Term *term);
/// Like "a2" or "a2.cons/2.1": arguments and fields count from 1.
std::string show(const Signature &signature, const Path &path);
/// What it switches on, and how many clauses that leaves.
std::string show(const Signature &signature, const Dispatch &dispatch);

std::string_view nameOf(Mode mode);

// Where `only` has names, these show just what Lineage::isAmong them.
std::string print(const Unit &unit, llvm::ArrayRef<std::string> only = {});
/// What the front end and the passes have remarked on each procedure and rule.
std::string explain(const Unit &unit, llvm::ArrayRef<std::string> only = {});

} // namespace lfc::ir
