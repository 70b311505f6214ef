// How a program ends early. Any other exception gives `PROGRAM: error: MESSAGE` and status 1.
#pragma once

#include <stdexcept>

namespace lfc::tools {

/// A wrong call: the message, a pointer to `--help`, and status 2.
class UsageError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// All has been said already.
struct Exit {
  int status;
};

} // namespace lfc::tools
