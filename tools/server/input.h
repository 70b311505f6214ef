// What the server's client sends: lines, and LF text that runs over several.
#pragma once

#include <optional>
#include <string>

#include <llvm/ADT/STLFunctionalExtras.h>

#include "tools/server/client.h"

namespace lfc::tools::server {

class Input {
public:
  explicit Input(Client &client) : client_(client) {}

  /// Without its line end. Nothing once the input has ended, or after an interrupt.
  std::optional<std::string> readLine();

  /// Reads up to the first period, or up to `%.`, and drops the rest of that line. Nothing if that
  /// holds no token, or after an interrupt. `onFurtherLine` is called before each line but the
  /// first.
  std::optional<std::string> readStatement(llvm::function_ref<void()> onFurtherLine = {});

private:
  Client &client_;
  std::string buffer_;
  size_t taken_ = 0;
  bool hasEnded_ = false;
};

} // namespace lfc::tools::server
