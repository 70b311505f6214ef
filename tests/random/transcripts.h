// Reads what lfc, Twelf and the simulators print, so that their answers can be compared.
#pragma once

#include <string>
#include <vector>

namespace lfc::test {

/// The solutions of one query. Two are the same text if they are equal up to eta and the names of
/// bound and logic variables. A line that starts with "effect" counts as one.
struct Solutions {
  std::vector<std::string> texts;
  bool hasConstraints = false;
  std::string error;
};

/// What is kept of a logic variable's arguments.
enum class Arguments : uint8_t {
  Scope,   // which bound variables they are, in any order
  Nothing, // Twelf leaves out those that types rule out
};

/// A line that starts with "%query" begins each query's part.
std::vector<Solutions> readTranscript(const std::string &text, Arguments arguments);

} // namespace lfc::test
