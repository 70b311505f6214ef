// What is thrown when a file, a process or a stream lets us down.
#pragma once

#include <stdexcept>
#include <string_view>

namespace lfc::os {

/// A fault in the input or in the surroundings, in words for the user.
class Failure : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// Standard output takes no more, so there is no point in carrying on.
class BrokenOutput : public Failure {
public:
  using Failure::Failure;
};

/// Throws a Failure that reads `ACTION 'SUBJECT': REASON`, with the reason that `errno` gives.
[[noreturn]] void failWithErrno(std::string_view action, std::string_view subject);

} // namespace lfc::os
