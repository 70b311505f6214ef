// How the programs end early. `runMain` turns each of these into a message and an exit status.
#pragma once

#include <stdexcept>
#include <string_view>

namespace lfc::tools {

/// A fault in the input or in the surroundings: `PROGRAM: error: MESSAGE`, and status 1.
class Failure : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// A wrong call: the message, a pointer to `--help`, and status 2.
class UsageError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// All has been said already.
struct Exit {
  int status;
};

/// Throws a Failure that reads `ACTION 'SUBJECT': REASON`, with the reason that `errno` gives.
[[noreturn]] void failWithErrno(std::string_view action, std::string_view subject);

} // namespace lfc::tools
