// Finds the line on which a written term ends, without parsing it.
#pragma once

#include <cstddef>
#include <string_view>

namespace lfc::runtime {

class TermEndFinder {
public:
  /// Takes the next line. Says whether it has the period that ends the term, or a string that is
  /// not closed, which may have swallowed that period.
  bool endsIn(std::string_view line);

private:
  size_t openComments_ = 0;
};

} // namespace lfc::runtime
