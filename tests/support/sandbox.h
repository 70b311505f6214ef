// What tests of whole programs share: a scratch folder, and the way to the programs and peers.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "os/cleanup.h"
#include "os/process.h"

namespace lfc::test {

using os::ProcessResult;
using Words = std::vector<std::string>;

/// A file of the checkout, such as "examples/nat.elf".
std::string sourcePath(std::string_view relative);

/// A program of this build, such as "lfc". The test's target should depend on it.
std::string programPath(std::string_view name);

/// Says that the running test is skipped, and why. The test should then return.
void skipTest(std::string_view reason);

/// A program on PATH. If there is none, the test should return: this has said that it is skipped.
std::optional<std::string> findTool(const std::string &name);

/// The same for a program of the real Teyjus or Twelf.
std::optional<std::string> findPeer(const std::string &name);

/// The same for a file or folder of the outside suites, which are in `shared` beside the checkout.
std::optional<std::string> findShared(std::string_view relative);

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// The message of the error that `action` throws, or "".
template <class Action> std::string failureOf(const Action &action) {
  try {
    action();
    return "";
  } catch (const std::runtime_error &error) {
    return error.what();
  }
}

/// A folder that is removed at the end of the scope. Names are relative to it.
class Sandbox {
public:
  std::string path(std::string_view name = "") const;

  /// Makes the folders on the way too.
  void write(std::string_view name, std::string_view content) const;
  std::string read(std::string_view name) const;
  bool exists(std::string_view name) const;
  /// The files at any depth, hidden ones too, sorted.
  Words files() const;

  /// Runs a program here, such as `{"lfc", "--run", "nat.elf"}`. A program of this build is
  /// preferred to one on PATH, TJPATH is empty unless `environment` sets it, and a run that takes
  /// minutes is killed. A sanitizer's finding gives status 99.
  ProcessResult run(Words arguments, std::string input = "", Words environment = {}) const;
  /// The output of a run that must succeed in silence on stderr.
  std::string succeed(const Words &command, std::string input = "") const;

private:
  os::TemporaryFolder folder_;
};

} // namespace lfc::test
