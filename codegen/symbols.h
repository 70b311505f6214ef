// Fills a module's tables of kinds, constants, types and strings, and gives their numbers.
#pragma once

#include "ir/signature.h"
#include "ir/term_map.h"
#include "teyjus_abi/module.h"

namespace lfc::codegen {

/// Globals come first, in their order, then locals. A hidden constant is added when code first
/// names it, so the many that only name direct procedures take no room.
class Symbols {
public:
  Symbols(const ir::Signature &signature, abi::Module &module);

  abi::KindId operator()(ir::KindId id) const { return kinds_[ir::indexOf(id)]; }
  abi::ConstId operator()(ir::ConstId id);
  uint32_t string(const ir::Term *literal);

private:
  abi::ConstId add(const ir::Constant &constant);
  uint32_t skeletonOf(const ir::Term *type);
  void appendType(const ir::Term *type, abi::Skeleton &skeleton) const;

  const ir::Signature &signature_;
  abi::Module &module_;
  std::vector<abi::KindId> kinds_;
  std::vector<abi::ConstId> constants_;
  ir::TermMap<uint32_t> numbers_; // of types and strings
};

} // namespace lfc::codegen
