// Reads the files of a specification: one of declarations, or all that a .cfg file lists.
#pragma once

#include <vector>

#include "frontend/source/diagnostics.h"

namespace lfc::lf {

/// The files of declarations that `path` stands for, in order and each once. Reports each file
/// that cannot be read and each cycle of .cfg files, and then returns nothing.
std::optional<std::vector<source::FileId>>
readSources(const std::string &path, source::Files &files, source::Diagnostics &diagnostics);

} // namespace lfc::lf
