// Puts terms under binders.
#pragma once

#include "ir/signature.h"

namespace lfc::ir {

/// Whether the terms are the variables of so many innermost binders, the outermost first.
bool areInnermostIndices(Terms terms, uint32_t binders);

/// `body` under so many binders, or just F if that would be `x1\ … xn\ F x1 … xn`.
const Term *closeOver(TermPool &terms, uint32_t binders, const Term *body);

/// A function of the variables that gives the term. Time follows the term's size as a tree.
const Term *abstractOver(TermPool &terms, Terms variables, const Term *term);

/// A structure that carries no types, under few enough binders to be applied to them in one step.
bool isAbstractedStructure(const Signature &signature, const Term *term);

} // namespace lfc::ir
