// How this library reports bytecode that is damaged, or that the format cannot hold.
#pragma once

#include <stdexcept>

namespace lfc::abi {

/// `what()` is a whole message for the user: the cause, and the place where there is one.
class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

} // namespace lfc::abi
