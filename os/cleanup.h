// Temporary things that must not outlive the program, even when a signal ends it.
#pragma once

#include <csignal>
#include <string>
#include <sys/types.h>

namespace lfc::os {

/// Holds signals back while it lives, so that making a thing and guarding it are one step.
class SignalsHeld {
public:
  SignalsHeld();
  SignalsHeld(const SignalsHeld &) = delete;
  ~SignalsHeld();

  const sigset_t &previousMask() const { return previous_; }

private:
  sigset_t previous_{};
};

/// While it lives, a hang-up, interrupt, quit or termination signal that is about to end the
/// program first removes a file or a folder of files, or kills a child. Guards are for one thread.
class SignalGuard {
public:
  explicit SignalGuard(std::string path) : SignalGuard(std::move(path), 0) {}
  explicit SignalGuard(pid_t child) : SignalGuard("", child) {}
  SignalGuard(const SignalGuard &) = delete;
  ~SignalGuard();

  /// Does that now for every guard, in the handler of some other fatal signal.
  static void cleanUpAll();

private:
  SignalGuard(std::string path, pid_t child);
  static void handle(int signal);

  std::string path_;
  pid_t child_;
  SignalGuard *older_;
};

/// A new private folder under TMPDIR, removed with its content at the end of the scope.
class TemporaryFolder {
public:
  TemporaryFolder() : TemporaryFolder(SignalsHeld()) {}
  ~TemporaryFolder();

  /// Absolute, and without a final slash.
  const std::string &path() const { return path_; }

private:
  explicit TemporaryFolder(const SignalsHeld &held);

  std::string path_;
  SignalGuard guard_;
};

} // namespace lfc::os
