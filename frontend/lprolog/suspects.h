// Slips that leave text which still parses, or may, and so show only as other errors.
#pragma once

#include <string>
#include <vector>

#include "frontend/source/files.h"

namespace lfc::lprolog {

/// The text is right as long as it has no error. If it has, this is the likely cause.
struct Suspect {
  source::Span reach; // whole sentences
  /// None for a guess: the error that it explains then keeps its place, and is shown too.
  source::Span place;
  std::string message;
};

/// In the order of the text.
std::vector<Suspect> findSuspects(const source::Files &files, source::FileId file);

/// Whether only blanks stand before `offset` on its line.
bool startsLine(std::string_view text, uint32_t offset);

} // namespace lfc::lprolog
