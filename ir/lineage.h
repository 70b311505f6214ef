// Which of the author's predicates a procedure serves. A pass names what it makes of `p` like `p$1`
// or `p^2`, so the names tell, also in a `.wam`.
#pragma once

#include <string_view>
#include <unordered_map>

#include "ir/signature.h"

namespace lfc::ir {

/// Refers to the signature, which must not change.
class Lineage {
public:
  explicit Lineage(const Signature &signature);

  /// As the author spelled it; empty for a helper that serves many.
  std::string_view predicateOf(ConstId procedure) const;

  /// Whether one of the names is that of the procedure, or of its predicate in the source or in the
  /// output; or there are none.
  bool isAmong(ConstId procedure, llvm::ArrayRef<std::string> names) const;

private:
  const Constant *ancestorOf(ConstId procedure) const;

  const Signature &signature_;
  std::unordered_map<std::string_view, const Constant *> authored_;
};

} // namespace lfc::ir
