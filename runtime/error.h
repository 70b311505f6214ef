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

  /// With the clause in which it arose, if that is known.
  std::string withClause() const {
    return what() + (clause.empty() ? "" : ", in the clause " + clause);
  }

  std::string clause;
};

/// The query needs more than `Options::memoryLimit`.
class MemoryError : public Error {
public:
  using Error::Error;
};

} // namespace lfc::runtime
