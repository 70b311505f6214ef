#include "runtime/observe/blame.h"

#include <utility>

namespace lfc::runtime {

std::string Blame::takeClause(const State &state) {
  const Program &program = state.program;
  const Op *const call = std::exchange(culprit_, nullptr);
  std::string clause = program.clauseOf(call);
  if (call == nullptr || !clause.empty())
    return clause;

  // A goal that was a term is the doing of the clause that has handed it on, or waits for it.
  const auto isOfClause = [&](const Op *each) {
    return each == interpreting_.continuation || program.holds(each);
  };
  const Op *const next = state.control.findReturn(isOfClause).first;
  if (next == interpreting_.continuation)
    clause = program.clauseOf(interpreting_.call);
  return clause.empty() && program.holds(next) ? program.clauseOf(next - 1) : clause;
}

} // namespace lfc::runtime
