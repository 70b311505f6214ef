// Writes terms and answers in the syntax and layout of Teyjus.
#pragma once

#include <functional>
#include <string>

#include "runtime/code/symbols.h"
#include "runtime/term_graph.h"

namespace lfc::runtime {

/// Each of these throws a MemoryError if its text would be longer than `limit`.
struct Printing {
  const Symbols &symbols;
  size_t limit;

  std::string term(const TermGraph &graph, NodeId root,
                   std::function<std::string(uint32_t)> nameOfVariable) const;

  /// `names` are those of the query's variables.
  std::string answer(const Answer &answer, const std::vector<std::string> &names) const;
};

} // namespace lfc::runtime
