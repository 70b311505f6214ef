// Notes, as code is emitted, which procedure and which clause it is.
#pragma once

#include <map>

#include "ir/lineage.h"
#include "ir/wam/code.h"
#include "teyjus_abi/module.h"

namespace lfc::codegen {

class SourceMapper {
public:
  SourceMapper(const ir::Signature &signature, abi::Module &module)
      : signature_(signature), lineage_(signature), module_(module) {}

  /// Code that the generator has made up.
  void beginRoutine(std::string name) { map().begin({std::move(name), "", "", here()}, here()); }

  /// Before any test for older clauses.
  void beginProcedure(const ir::wam::Procedure &procedure, bool isAssumed);
  /// Where its own code starts. Returns its number.
  uint32_t markEntry();

  void beginClause(uint32_t procedure, const ir::Origin &origin);

private:
  abi::SourceMap &map() { return module_.sourceMap; }
  abi::Label here() const { return static_cast<abi::Label>(module_.code.size()); }

  const ir::Signature &signature_;
  ir::Lineage lineage_;
  abi::Module &module_;
  std::map<std::string, uint32_t> files_;
};

} // namespace lfc::codegen
