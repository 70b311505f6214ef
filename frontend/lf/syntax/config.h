// Reads the files of a specification: one of declarations, or all that a .cfg file lists.
#pragma once

#include <vector>

#include "frontend/source/diagnostics.h"

namespace lfc::lf {

/// The files of declarations that `path` stands for, in order and each once. Reports each file
/// that cannot be read and each cycle of .cfg files, and then returns nothing.
std::optional<std::vector<source::FileId>>
readSources(const std::string &path, source::Files &files, source::Diagnostics &diagnostics);

/// A file of declarations, and where a list names it.
struct Listed {
  std::string path;
  source::Span mention;
};

/// Takes `path` for a list whatever its name, and reads only the lists. Reports as above.
std::optional<std::vector<Listed>> listSources(const std::string &path, source::Files &files,
                                               source::Diagnostics &diagnostics);

/// Reads the file into `files`, which need not be those of the list, or reports why it cannot.
std::optional<source::FileId> readListed(const Listed &listed, source::Files &files,
                                         source::Diagnostics &diagnostics);

} // namespace lfc::lf
