// What the server's client sends: lines, and LF text that runs over several.
#pragma once

#include <optional>
#include <string>

#include <llvm/ADT/STLFunctionalExtras.h>

#include "os/interrupt.h"

namespace lfc::tools::server {

/// Standard input, without line editing even on a terminal: Emacs starts its server on one.
class Input {
public:
  explicit Input(const os::InterruptTrap &trap) : trap_(trap) {}

  /// Without its line end. Nothing once the input has ended, or while the trap is sprung.
  std::optional<std::string> readLine();

  /// Reads up to the first period, or up to `%.`, and drops the rest of that line. Nothing if that
  /// holds no token, or after an interrupt. `onFurtherLine` is called before each line but the
  /// first.
  std::optional<std::string> readStatement(llvm::function_ref<void()> onFurtherLine = {});

private:
  void readMore();

  const os::InterruptTrap &trap_;
  std::string buffer_;
  size_t taken_ = 0;
  bool hasEnded_ = false;
};

} // namespace lfc::tools::server
