// Links an object with the modules that it accumulates and imports.
#pragma once

#include <functional>
#include <string>

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// Gives the verified object of the module `name`, which `user` needs, or throws. The object must
/// outlive the link.
using ObjectFinder = std::function<const Module &(const std::string &name, const Module &user)>;

/// The linked module, with the global names of `top`. Where several modules define a predicate, its
/// clauses come in tjlink's order. Throws `Error` if modules need each other, disagree about a
/// name, or are together more than the format holds.
Module link(const Module &top, const ObjectFinder &find);

} // namespace lfc::abi
