// The fixities of LF as those of Teyjus.
#pragma once

#include <vector>

#include "frontend/lf/signature.h"
#include "ir/signature.h"

namespace lfc::encode {

class Operators {
public:
  explicit Operators(const lf::Signature &signature);

  /// Gives `symbol` the fixity that `source` has at the end of the specification, provided that
  /// it takes its operands and nothing else.
  void copyFixity(const lf::Constant &source, ir::Constant &symbol) const;

private:
  std::vector<int> precedences_; // all that are in use, ascending
};

} // namespace lfc::encode
