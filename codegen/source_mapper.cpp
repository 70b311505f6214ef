#include "codegen/source_mapper.h"

#include <algorithm>

#include "ir/print.h"

namespace lfc::codegen {

void SourceMapper::beginProcedure(const ir::wam::Procedure &procedure, bool isAssumed) {
  constexpr std::string_view kAssumed = "$assumed";
  std::string name = signature_[procedure.name].name;
  if (isAssumed && !name.ends_with(kAssumed))
    name += kAssumed;
  std::string modes;
  if (std::ranges::count(procedure.modes, ir::Mode::Any) != std::ssize(procedure.modes))
    for (const ir::Mode mode : procedure.modes)
      modes += ir::nameOf(mode).front();
  map().begin({std::move(name), std::string(lineage_.predicateOf(procedure.name)), modes, here()},
              here());
}

uint32_t SourceMapper::markEntry() {
  map().procedures.back().entry = here();
  return map().procedures.size() - 1;
}

void SourceMapper::beginClause(uint32_t procedure, const ir::Origin &origin) {
  abi::SourceMap::Stretch &stretch = map().stretches.emplace_back();
  stretch = {here(), procedure};
  if (origin.line == 0)
    return;
  const auto [file, isNew] = files_.try_emplace(origin.file, files_.size());
  if (isNew)
    map().files.push_back(origin.file);
  stretch.clause = {origin.label.empty() ? map().procedures[procedure].predicate : origin.label,
                    file->second, origin.line, origin.column};
}

} // namespace lfc::codegen
