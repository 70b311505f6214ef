// Slips that leave text which still parses, or may, and so show only as other errors.
#pragma once

#include <string>
#include <vector>

#include "frontend/source/files.h"

namespace lfc::lprolog {

/// The text is right as long as it has no error. If it has, this is the likely cause.
struct Suspect {
  source::Span reach; // whole sentences
  source::Span place;
  std::string message;
  bool isGuess = true; // so the error that it explains is worth showing too
};

/// In the order of the text.
std::vector<Suspect> findSuspects(source::FileId file, std::string_view text);

/// Whether only blanks stand before `offset` on its line.
bool startsLine(std::string_view text, uint32_t offset);

} // namespace lfc::lprolog
