// LF objects as simply typed terms: the same shape, without the types of their binders or the
// arguments that their constants leave out.
#pragma once

#include <functional>
#include <map>
#include <unordered_map>

#include "frontend/encode/symbols.h"

namespace lfc::encode {

/// What stands for each variable that a type or a query has bound, outermost first. Null for one
/// that cannot occur.
using Context = std::vector<const ir::Term *>;

class ObjectEncoder {
public:
  explicit ObjectEncoder(Symbols &symbols) : symbols_(symbols) {}

  /// The eta-expansion of a variable becomes the variable. Sharing is kept.
  /// A definition that is left in `object` becomes its Symbols::valuePredicate, for the caller to
  /// replace. Requires: `object` outlives this encoder.
  const ir::Term *encode(const lf::Term *object, const Context &context);

  /// If set, says what stands for a large closed object.
  std::function<const ir::Term *(const lf::Term *)> share;

private:
  const ir::Term *visit(const lf::Term *object, uint32_t depth);
  const ir::Term *build(const lf::Term *object, uint32_t depth);
  const ir::Term *headOf(const lf::Term *object, uint32_t depth);
  const ir::Term *variable(uint32_t index, uint32_t depth);

  Symbols &symbols_;
  const Context *context_ = nullptr;
  std::vector<const ir::Term *> pendingArgs_; // a stack

  // Results for large objects.
  std::unordered_map<const lf::Term *, const ir::Term *> closed_;
  std::map<std::pair<const lf::Term *, uint32_t>, const ir::Term *> open_; // in this context
};

} // namespace lfc::encode
