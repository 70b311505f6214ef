// Parses and type-checks what is typed at the prompt, or read by `read` and its like.
#pragma once

#include <memory>

#include "frontend/source/diagnostics.h"
#include "runtime/machine.h"
#include "teyjus_abi/module.h"

namespace lfc::driver {

/// It recurses on the nesting of a term: see runOnLargeStack.
class QueryReader : public runtime::TermReader {
public:
  /// Requires: the module has been verified. It need not outlive the call.
  QueryReader(const abi::Module &module, source::Files &files, source::Diagnostics &diagnostics);
  ~QueryReader() override;

  std::optional<runtime::Query> readTerm(std::string_view text) override {
    return read(text, false);
  }
  std::optional<runtime::Query> readGoal(std::string_view text) override {
    return read(text, true);
  }

private:
  struct Pool;

  std::optional<runtime::Query> read(std::string_view text, bool isGoal);

  abi::Module symbols_; // without code
  source::Files &files_;
  source::Diagnostics &diagnostics_;
  std::unique_ptr<Pool> pool_;
};

} // namespace lfc::driver
