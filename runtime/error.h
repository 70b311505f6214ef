// How the machine reports what keeps it from going on.
#pragma once

#include <stdexcept>
#include <string>

namespace lfc::runtime {

/// Why a module cannot be loaded or a query cannot go on, as a sentence for the user.
/// After one from `ask` or `next`, the machine is ready for another query.
class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;

  /// A line that follows the message, if the clause in which it arose is known.
  std::string place() const { return clause.empty() ? "" : "\n  in the clause " + clause; }

  std::string clause;
};

/// The query needs more than `Options::memoryLimit`.
class MemoryError : public Error {
public:
  using Error::Error;
};

} // namespace lfc::runtime
