// What a list of operands stands for (docs/command-line.md).
#pragma once

#include "frontend/source/files.h"

namespace lfc::driver {

enum class Language : uint8_t { Lf, Wam, Lprolog };

struct Inputs {
  Language language;
  std::vector<std::string> paths; // to load; none for lambda Prolog, which is sought by its stem
  std::string stem;               // of the default output
  bool isModuleName = false;      // the operand was a name, as tjcc takes it, and not a file
};

/// Judges by the names of the operands, and returns nothing if they are no files. Standard input
/// has no name, so it is read into `files`. With `prefersFiles`, a name that tells nothing is that
/// of an LF file if there is one. Throws os::Failure.
std::optional<Inputs> identifyFiles(const std::vector<std::string> &operands, bool prefersFiles,
                                    source::Files &files);

/// A module that is named as tjcc takes it, and written in lambda Prolog or in LF.
Inputs identifyModule(const std::string &name);

} // namespace lfc::driver
